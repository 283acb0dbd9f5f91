import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { erlang, fence, makeBook } from '../support/books.ts';
import { blocksOf, checkPage, statusesOf } from '../support/pages.ts';

const verdictsOf = async (...blocks: string[]): Promise<string[]> =>
  (await checkPage(...blocks)).examples.map(({ line, status }) => `${line} ${status}`);

test.each([
  [fence('', 'max(1, 2). %=> 3'), [2]],
  [fence('text', 'Oars = 2,', 'Oars + 1.', '%% => 4'), [2]],
  [fence('bash', 'max(1, 2) %=> 3', 'min(1, 2) %=> 3'), [2, 3]],
  ['Text.\n\n    max(1, 2). %=> 3\n', [3]],
  ['{% highlight erlang %}\nmax(1, 2). %=> 3\n{% endhighlight %}\n', [2]],
  ['<pre>\nmax(1, 2).\n%=&gt; 3\n</pre>\n', [2]],
  ['!!! note\n\n    ```erlang\n    max(1, 2). %=> 3\n    ```\n', [4]],
  ['[code language="erlang"]\n> max(1, 2).\n3\n[/code]\n', [2]],
  [fence('text run', 'Try this one first', 'max(1, 2). %=> 3'), [3]],
])('counts the example in %j', async (page, lines) => {
  expect(await verdictsOf(page)).toEqual(lines.map((line) => `${line} skipped`));
});

test.each([
  fence('prolog', 'member(a, [a]). % => true'),
  fence('text', '50% => half', 'Write %=> 3 below it.'),
  fence('', 'sort(Crew). % => the crew in order'),
  fence('markdown', 'max(1, 2). %=> 3'),
  `~~~text\n${erlang('max(1, 2). %=> 3')}~~~\n`,
  'Write `max(1, 2). %=> 2` there.\n',
  erlang('%% Redirect with', '%% 2> errors.txt', '%% > A quotation.', 'f() -> ok. % => always the same'),
  fence('erlang file=a.erl', '% 1> a.', 'f() -> 1. %=> 1'),
])('finds no example in %j', async (page) => expect(await verdictsOf(page)).toEqual([]));

test('runs the expressions of another block on request, and skips what needs them until then', async () => {
  const lines = ['Oars = 2. %=> 2', 'Oars + 1. %=> 4'];
  const use = erlang('2> Oars.', '2');
  expect(statusesOf(await checkPage(fence('text', ...lines), use))).toBe('skipped skipped skipped');
  expect(statusesOf(await checkPage(fence('text run', ...lines), use))).toBe('passed failed passed');
});

test('counts the sessions in comments and the %=> in functions, and checks the code around them', async () => {
  const module = [
    '%% 1> oars:pair().',
    '%% 3',
    '',
    '% Then:',
    '% > oars:pair().',
    '-module(oars).',
    '-export([pair/0]).',
  ];
  const result = await checkPage(erlang(...module, 'pair() ->', '    1 + 1. %=> 3'), erlang('1> oars:pair().', '2'));
  expect(result.examples).toMatchObject([
    { line: 2, status: 'skipped', input: 'oars:pair().', expected: '3', reason: expect.stringContaining('comment') },
    { line: 6, status: 'skipped' },
    { line: 7, status: 'passed' },
    { line: 10, status: 'skipped', expected: '3', reason: expect.stringContaining('definition') },
    { status: 'passed' },
  ]);
  expect(result.blocks.map(({ state }) => state)).toEqual(['verified', 'verified']);
});

test('a %=> that is checked is not counted again', async () => {
  const blocks = await blocksOf(
    erlang('f() -> 1.', 'max(1,', '    2).', '%=> 2') + erlang('1> f(). %=> 1', '2> f().', '%=> 1'),
  );
  expect(blocks.map(({ inertExamples }) => inertExamples)).toEqual([[], []]);
});

test('a prompt in a comment excuses no failure, and does not keep --update from an answer', async () => {
  expect(await verdictsOf(erlang('% 1> Oars = 2.', '2> Oars.', '2'))).toEqual(['2 skipped', '3 failed']);
  const book = makeBook({ 'a.md': erlang('% 1> max(1, 2).', '1> max(1, 2).', '3') });
  expect(statusesOf(await check([book.root], { update: true, cache: false }))).toBe('skipped passed');
});
