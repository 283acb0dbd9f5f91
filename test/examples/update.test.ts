import { readFileSync, statSync, utimesSync } from 'node:fs';
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { erlang, fence, makeBook } from '../support/books.ts';

const update = (book) => check([book.root], { update: true, cache: false, jobs: 1 });
const rows = '1> [io:format("row ~b~n", [N]) || N <- lists:seq(1, 9)], done.';

const edits = [
  [
    'a result, and keeps its comments',
    erlang('1> 2 + 2. % sum', '5 % not five', '% remark', '', '2> a.', 'a'),
    erlang('1> 2 + 2. % sum', '4 % not five', '% remark', '', '2> a.', 'a'),
  ],
  [
    'an exception that was not shown',
    erlang('1> throw(a).', '2> b.'),
    erlang('1> throw(a).', '** exception throw: a', '2> b.'),
  ],
  [
    'an exception without its stack',
    erlang('1> hd([]).', 'ok'),
    erlang('1> hd([]).', '** exception error: bad argument'),
  ],
  ['two blocks of the same text', erlang('1> a.', 'b').repeat(2), erlang('1> a.', 'a').repeat(2)],
  [
    'in a quote in a list',
    '- > ```erlang\n  > 1> io:format("a~n~nb~n").\n  > x\n  > ```\n',
    '- > ```erlang\n  > 1> io:format("a~n~nb~n").\n  > a\n  >\n  > b\n  > ok\n  > ```\n',
  ],
  ['in an indented block', 'Text\n\n\t1> a.\n\tb', 'Text\n\n\t1> a.\n\ta'],
  [
    'an answer that holds a fence',
    erlang('1> io:format("```~n").', 'x'),
    '````erlang\n1> io:format("```~n").\n```\nok\n````\n\n',
  ],
  [
    'an answer that looks like a prompt',
    erlang('1> io:format("2> a~n").', 'x'),
    erlang('1> io:format("2> a~n").', '... a', 'ok'),
  ],
  [
    'the result, and keeps the ... in the text',
    erlang(rows, 'row 1', '...', 'row 9', 'ok'),
    erlang(rows, 'row 1', '...', 'row 9', 'done'),
  ],
  [
    'the text, and keeps its ...',
    erlang(rows, 'row 0', '...', 'row 9', 'done'),
    erlang(rows, 'row 1', '...', 'row 9', 'done'),
  ],
  [
    'part of a term, and keeps its ... and _',
    erlang('1> {ok, self(), lists:seq(1, 50)}.', '{error, _, [1, 2, ...]}'),
    erlang('1> {ok, self(), lists:seq(1, 50)}.', '{ok, _, [1, 2, ...]}'),
  ],
  [
    'a pid as the page writes it',
    erlang('1> {self()}.', 'x', '2> self().', '<0.1.0>'),
    erlang('1> {self()}.', '{<0.1.0>}', '2> self().', '<0.1.0>'),
  ],
  [
    '... for the scratch folder and for control characters',
    erlang('1> pwd(), io:format("1\\r2~n").', 'x'),
    erlang('1> pwd(), io:format("1\\r2~n").', '...', '1...2', 'ok'),
  ],
  ['an arrow', erlang('1 + 1. %=> 3', 'a.', '%% => b'), erlang('1 + 1. %=> 2', 'a.', '%% => a')],
  [
    'the output of a command',
    fence('console run', '$ seq 9', '0', '...', '9'),
    fence('console run', '$ seq 9', '1', '...', '9'),
  ],
];

// Each page that fails costs a new VM.
describe('in one page', () => {
  const between = '\n\n<!-- The next case. -->\n\n';
  const book = makeBook({ 'a.md': edits.map(([, before]) => before).join(between) });
  const saved = () => statSync(book.path('a.md')).mtimeMs;
  let report = {};
  beforeAll(async () => {
    report = await update(book);
  });

  test.each(edits.map(([name, , after], index) => [name, after, index]))('writes %s', (_, after, index) => {
    expect(book.read('a.md').split(between)[index]).toBe(after);
  });

  test('leaves no failure, and then writes nothing', async () => {
    expect(report.summary.failed).toBe(0);
    const before = saved();
    expect((await update(book)).updated).toEqual([]);
    expect(saved()).toEqual(before);
  });
});

test('keeps mixed line ends', async () => {
  const page = (answer) => `\`\`\`erlang\r\n1> a.\r\n${answer}\r\n\`\`\`\n\ntext\r`;
  const book = makeBook({ 'a.md': page('b') });
  expect((await update(book)).summary.failed).toBe(0);
  expect(book.read('a.md')).toBe(page('a'));
});

test.each([
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['windows-1252', false],
])('keeps %s', async (encoding, addBOM) => {
  const saved = (answer) => iconv.encode(`€ “é”\n\n${erlang('1> "é".', answer)}`, encoding, { addBOM });
  const book = makeBook({ 'a.md': saved('x') });
  await update(book);
  expect(readFileSync(book.path('a.md'))).toEqual(saved('"é"'));
});

test('refuses an answer that the encoding cannot hold', async () => {
  const bytes = iconv.encode(`é\n\n${erlang('1> io:format("~ts~n", [[955]]).', 'x')}`, 'windows-1252');
  const book = makeBook({ 'a.md': bytes });
  expect((await update(book)).problems).toMatchObject([{ message: expect.stringContaining('Save the file as UTF-8') }]);
  expect(readFileSync(book.path('a.md'))).toEqual(bytes);
});

test('writes into an included file', async () => {
  const book = makeBook({ 'a.md': fence('erlang include=t.txt'), 't.txt': '1> a.\nb\n' });
  await update(book);
  expect(book.read('t.txt')).toBe('1> a.\na\n');
});

test('writes into a file that was saved in the millisecond before it began', async () => {
  const book = makeBook({ 'a.md': fence('erlang include=t.txt'), 't.txt': '1> a.\nb\n' });
  const saved = (Date.now() + 0.99) / 1000;
  utimesSync(book.path('t.txt'), saved, saved);
  await update(book);
  expect(book.read('t.txt')).toBe('1> a.\na\n');
});

test('does not write over a mistyped prompt or a command', async () => {
  const page = erlang('1> a.', 'a', '2 > b.', 'b') + erlang('1> a.', 'a', '$ erlc m.erl');
  const book = makeBook({ 'a.md': page });
  expect((await update(book)).summary.failed).toBe(2);
  expect(book.read('a.md')).toBe(page);
});

test('never records a timeout or a crash of the VM', async () => {
  const page = fence('erlang timeout=0.5', '1> timer:sleep(infinity).', 'ok', '2> erlang:halt(3).', 'ok');
  const book = makeBook({ 'a.md': page });
  expect((await update(book)).summary.failed).toBe(2);
  expect(book.read('a.md')).toBe(page);
});

test('leaves a file alone that changed while the check ran', async () => {
  const book = makeBook();
  const page = erlang(`1> file:write_file("${book.path('a.md')}", "More text.", [append]).`, 'wrong');
  book.write('a.md', page);
  expect((await update(book)).problems).toMatchObject([{ message: expect.stringContaining('changed while') }]);
  expect(book.read('a.md')).toBe(`${page}More text.`);
});
