import { expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';
import { checkPage, notPassed, statuses } from '../support/pages.ts';

const used = (name: string): string =>
  erlang(`-module(${name}).`, '-export([fee/1]).', 'fee(0) -> free;', 'fee(N) -> N * 2.') +
  erlang(`1> ${name}:fee(1).`, '2');

const recompiled = (name: string, answer: string): string =>
  erlang(`2> c(${name}).`, `{ok,${name}}`, `3> ${name}:fee(1).`, answer);

test('a function that is defined again goes into its module at the next c/1, with what it needs', async () => {
  const found = await statuses(
    used('toll'),
    erlang('-define(TAX, 1).', 'fee(N) -> N * rate() + ?TAX.'),
    erlang('rate() -> 5.'),
    erlang('2> toll:fee(1).', '2'),
    recompiled('toll', '2'),
    erlang('4> toll:fee(1).', '6'),
    erlang('fee(_) -> rate().'),
    recompiled('toll', '5'),
    fence('erlang session=other', '1> toll:fee(1).', '5'),
  );
  expect(found).toBe('passed passed passed passed failed passed passed passed passed');
});

test('a quoted clause, a function for the shell and one that does not fit leave the module alone', async () => {
  const result = await checkPage(
    ...[used('quoted'), erlang('fee(N) ->', '    N * 2.'), erlang('2> c(quoted), quoted:fee(0).', 'free')],
    ...[used('shadowed'), erlang('fee(_) -> 7.'), erlang('2> fee(1).', '7'), recompiled('shadowed', '2')],
    ...[used('unfit'), erlang('fee(_) -> nowhere().'), recompiled('unfit', '2')],
  );
  expect(notPassed(result)).toEqual([]);
  expect(result.problems).toMatchObject([{ severity: 'notice', message: expect.stringContaining('earlier version') }]);
});

test('$ cat makes no file that the page shows as missing, and spoils none that it shortens', async () => {
  const session = (...lines: string[]): string => erlang(...lines.slice(0, -2), '$ erl', ...lines.slice(-2));
  const missing = (name: string): string[] => [`1> filelib:is_file("${name}").`, 'false'];
  const terms = ['1> file:consult("c").', '{ok,[a,b]}'];
  const result = await checkPage(
    session('$ cat a', 'cat: a: No such file or directory', ...missing('a')),
    session('$ cat b', 'text', '$ rm b', ...missing('b')),
    fence('erlang file=c', 'a.', 'b.'),
    session('$ cat c', 'a.', '...', ...terms),
    session('$ cat c', 'z.', '...', ...terms),
  );
  expect(notPassed(result)).toEqual([]);
  expect(result.problems.map(({ message }) => message)).toEqual([
    expect.stringContaining('under no prompt'),
    expect.stringContaining('is no part of c'),
  ]);
});

test("a setup key that cannot be a path is another tool's, and takes no set-up away", async () => {
  const values = ['npm install', 'easy', 'true', '1.5', 'https://example.com/a.b', 'run.sh', 'import A from "./a.b"'];
  const page = (value: string): string => `---\nsetup: ${value}\n---\n${erlang('1> get(tide).', 'low')}`;
  const book = makeBook({
    'erlbook.json': { markers: { '*.md': 'setup=s' } },
    s: 'put(tide, low).',
    'run.sh': 'make all',
    ...Object.fromEntries(values.map((value, at) => [`${at}.md`, page(value)])),
  });
  const { summary, problems, notices } = await book.check();
  expect({ summary, problems }).toMatchObject({ summary: { passed: values.length, failed: 0 }, problems: [] });
  expect(notices).toHaveLength(values.length);
});
