import { beforeAll, expect, test } from 'vitest';
import { readBlocks } from '../../src/blocks/read-blocks.ts';
import { readPage } from '../../src/book/page.ts';
import { loadSettings } from '../../src/book/settings.ts';
import { type CheckReport, check } from '../../src/index.ts';
import { parsePage } from '../../src/markdown/parse.ts';
import { exampleKey } from '../../src/results.ts';
import type { ReadBlocks } from '../../src/update/mend.ts';
import { updateAnswer } from '../../src/update/update-pages.ts';
import { erlang, fence, makeBook } from '../support/books.ts';

const table = '1> ets:new(t, [named_table]).';
const broken = erlang('-module(m).', '-export([f/0]).', 'f() -> X.');
const working = erlang('-module(m).', '-export([f/0]).', 'f() -> 1.');

const left: [name: string, page: string, why: string][] = [
  ['a fence that the next block closes', `\`\`\`erlang\n1> a.\nb\n\n${erlang('1> a.', 'b')}`, 'not closed'],
  ['prose under the answer', erlang('1> a.', 'a', 'That is an atom.'), 'no part of an answer'],
  ['prose in place of the answer', erlang('1> a.', 'That gives an atom.'), 'no part of an answer'],
  ...['Then', 'Result', 'gives', 'output:', '**Note**', '(continued)', 'Ergebnis…', '结果'].map(
    (word): [string, string, string] => [`the lone word ${word}`, erlang('1> a.', word), 'no part of an answer'],
  ),
  ['a lone word above the answer', erlang('1> a.', 'Result', 'b'), 'no part of an answer'],
  ['a heading under the answer', erlang('1> a.', 'b', '', 'Notes'), 'no part of an answer'],
  ['a function under the answer', erlang('1> a.', 'a', 'f() -> 1.'), 'no part of an answer'],
  ['input under an empty prompt', erlang('1> a.', 'a', '2>', '  [b].', '[b]'), 'no part of an answer'],
  ['the rest of a block with prose', erlang('1> a.', 'b', '2> 1.', '1', 'That is all.'), 'no part of an answer'],
  ['a second result', erlang('1> 1.', '1', '2'), 'no part of an answer'],
  ['prose above the answer', erlang('1> a.', 'which gives us', 'b'), 'no part of an answer'],
  ['prose under an exception', erlang('1> a.', '** exception throw: a', '  It threw.'), 'no part of an answer'],
  ['a lost prompt', erlang('1> io:format("a~n").', 'a', 'ok', 'X = 1.', '1'), 'no part of an answer'],
  ['prose under a command', fence('console run', '$ echo a', 'a', '', 'Then go on.'), 'no part of an answer'],
  ['an undefined function', erlang('1> lists:sumn([1]).', '1'), 'not defined'],
  ['an unbound variable', erlang('1> Y.', '1'), 'not bound'],
  ['a syntax error', erlang('1> lists:sum([1, ...]).', '55'), 'refuses the input'],
  ['the keyboard', erlang('1> string:trim(io:get_line("")).', '"a"'), 'keyboard'],
  ['an earlier version of a module', working + broken + erlang('1> m:f().', '2'), 'failed module on line'],
  [
    'a module called by a definition',
    working + broken + erlang('g() -> m:f().') + erlang('1> g().', '2'),
    'failed module',
  ],
  ['a lost shell', erlang(table, 't', '2> halt(1).', '3> ets:info(t, size).', '0'), 'failed example on line'],
  [
    'a skip',
    fence('erlang ignore', table) + erlang('2> S = ets:info(t, size).', '0', '3> [S].', '[0]'),
    'skipped example',
  ],
  ['an open fence', '```erlang\n1> a.\nb\n', 'not closed'],
];

const whole = left.map(([, text]) => text).join('');
const book = makeBook({ 'a.md': whole });
let report: CheckReport;
beforeAll(async () => {
  report = await check([book.root], { update: true, cache: false });
});

test('changes nothing where it is in doubt, and does not suggest itself', () => {
  expect(book.read('a.md')).toBe(whole);
  expect(report.examples.filter(({ status, fix }) => status === 'failed' && fix)).toEqual([]);
});

test.each(left)('says why it leaves %s', (_, text, why) => {
  const first = whole.slice(0, whole.lastIndexOf(text)).split('\n').length;
  const own = report.problems.filter(({ line }) => line >= first && line < first + text.split('\n').length - 1);
  expect(own.map(({ message }) => message)).toContainEqual(expect.stringMatching(`^--update left .*${why}`));
});

test('writes what does not depend on what it leaves, and explains at the new lines', async () => {
  const page = (sum: string[], complaint: string, arrow: string): string =>
    fence('erlang ignore', table) +
    erlang('2> io:format("a~n"), 1 + 1.', ...sum, '3> Y.', complaint, '4> a.', `%=> ${arrow}`, '5> Z.', '1');
  const own = makeBook({ 'a.md': page(['3'], "* 1:1: variable 'X' is unbound", 'b') });
  const { problems } = await check([own.root], { update: true, cache: false });
  expect(own.read('a.md')).toBe(page(['a', '2'], "* 1:1: variable 'Y' is unbound", 'a'));
  expect(problems).toMatchObject([{ line: 13, message: expect.stringContaining('not bound') }]);
});

test('removes text that is no longer printed, and says when an answer does not hold still', async () => {
  const own = makeBook({ 'a.md': erlang('1> ok.', 'hello', 'ok', '2> erlang:system_time().', '1') });
  const { problems } = await check([own.root], { update: true, cache: false });
  expect(own.read('a.md')).toContain('1> ok.\nok\n2>');
  expect(problems).toMatchObject([{ line: 4, message: expect.stringContaining('the next run gave another') }]);
});

test('takes a lone variable of the block for an answer, and not for prose', async () => {
  const own = makeBook({ 'a.md': erlang('1> Depth = 1.', '1', '2> 2.', 'Depth') });
  await check([own.root], { update: true, cache: false });
  expect(own.read('a.md')).toBe(erlang('1> Depth = 1.', '1', '2> 2.', '2'));
});

test('fills in empty answers only with --update=all', async () => {
  const page =
    erlang('1> a.', '% remark', '2> b.', '...', '3> io:get_line("").', '4> d. %=>') + fence('console run', '$ echo c');
  const own = makeBook({ 'a.md': page });
  await own.run('check', '--update', 'a.md');
  expect(own.read('a.md')).toBe(page);
  const { status, notices } = await own.json('check', '--update=all', 'a.md', '--strict');
  expect(own.read('a.md')).toBe(
    page.replace('% remark', 'a\n% remark').replace('%=>', '%=> d').replace('echo c', 'echo c\nc'),
  );
  expect({ status, notices }).toMatchObject({ status: 0, notices: [{ message: expect.stringContaining('keyboard') }] });
});

test('writes one single answer, under the same rules', async () => {
  const own = makeBook({ 'a.md': erlang('1> a.', 'x', '2> b.', 'x', '3> Y.', 'x') });
  const [result] = (await check([own.root], { cache: false })).pages;
  const { page } = readPage(own.path('a.md'), '');
  const read: ReadBlocks = (each) => readBlocks(parsePage(each), loadSettings(own.root)).blocks;
  const [first, second, third] = result.examples.map(exampleKey);
  const accept = (key: string) => updateAnswer(page, result, key, { read, since: Date.now() });

  expect(accept(third).problems).toMatchObject([{ message: expect.stringContaining('not bound') }]);
  expect(accept(second).updated).toEqual([{ file: page.file, answers: 1 }]);
  expect(accept(first).problems).toMatchObject([{ message: expect.stringContaining('changed while') }]);
  expect(own.read('a.md')).toBe(erlang('1> a.', 'x', '2> b.', 'b', '3> Y.', 'x'));
});
