import { chmodSync } from 'node:fs';
import iconv from 'iconv-lite';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../src/index.ts';
import { erlang, fence, makeBook, messages } from '../support/books.ts';
import { checkPage } from '../support/pages.ts';

const clean = `---\ntimeout: 20\n---\n# Café – “menu”\n\n- Item\n\n${fence('erlang', '1> io:format("~ts~n", ["é"]),', '   1 /max/ 2.', 'é', '2', '2> file:write_file("é", ""), file:list_dir(".").', '{ok,["é"]}').replace(/^(?=.)/gm, '    ')}${erlang('-module(m).', '-export([f/0]).', 'f() -> "€".', '', '3> m:f().', '[8364]')}`;

const buildHere = (book) => build(book.path('book'), { out: book.path('site') });

async function buildInLocaleC(book) {
  const args = ['build', 'book', '--out', 'site', '--reporter', 'json'];
  return JSON.parse((await book.start(args, { env: { LANG: 'C', LC_ALL: 'C' } }).finished).stdout);
}

async function outcome(name, bytes, builder = buildHere) {
  const book = makeBook({ [`book/${name}`]: bytes });
  chmodSync(book.path('book'), 0o555);
  const { examples, problems } = await builder(book);
  chmodSync(book.path('book'), 0o755);
  const html = book.read(`site/${name.replace(/\.\w+$/, '.html')}`);
  const text = /<article>(.*)<\/article>/s.exec(html)[1].replace(/href="data:[^"]*"|data-operands="[^"]*"|\s/g, '');
  return {
    verdicts: examples.map(({ line, status }) => `${line} ${status}`),
    problems,
    text,
    sources: Object.keys(book.tree('book')).length,
  };
}

let expected = {};
beforeAll(async () => {
  expected = await outcome('a.md', clean);
  expect(expected).toMatchObject({
    verdicts: ['9 passed', '13 passed', '18 passed', '22 passed'],
    problems: [],
    sources: 1,
  });
});

test.each([
  ['a byte-order mark', 'a.md', `\ufeff${clean}`],
  ['UTF-16', 'a.md', iconv.encode(clean, 'utf-16le', { addBOM: true })],
  ['UTF-16 without a mark', 'a.md', iconv.encode(clean, 'utf-16be')],
  ['Windows-1252', 'a.md', iconv.encode(clean, 'windows-1252')],
  ['CRLF', 'a.MD', clean.replaceAll('\n', '\r\n')],
  ['CR', 'a.markdown', clean.replaceAll('\n', '\r')],
  ['tabs', 'a.md', clean.replace(/^ {4}/gm, '\t').replaceAll('> ', '>\t')],
  ['trailing space', 'a.md', clean.replaceAll('\n', ' \n')],
  ['no last newline, and an awkward name', 'é #1 (b).md', clean.trimEnd()],
  ['LANG=C', 'é.md', clean, buildInLocaleC],
])("%s gives the clean file's verdicts and page", async (_, name, bytes, builder) => {
  expect(await outcome(name, bytes, builder)).toEqual(expected);
});

test('settings may have a byte-order mark, comments and trailing commas', async () => {
  const book = makeBook({
    'erlbook.json': '\ufeff{\r\n// A comment.\r\n"infix": false, /* And one. */\r\n}',
    'a.md': erlang('1> 1 /max/ 2.', '** exception error: ...'),
  });
  expect((await book.check()).status).toBe(0);
});

test.each([
  [['1> “a”.', '"a"'], 'a curly quote “ (U+201C)'],
  [['1> "a".', '“a”'], 'a curly quote “ (U+201C)'],
  [['1> 1\u00a0+ 1.', '2'], 'a no-break space (U+00A0)'],
  [['-module(m).', 'f() -> ‘a’.'], 'a curly quote ‘ (U+2018)'],
  [['f() -> 1 – 2.'], 'an en dash – (U+2013)'],
])('%j gets a message that names the character', async (lines, name) => {
  const result = await checkPage(erlang(...lines));
  expect([...messages(result), ...result.examples.map(({ reason }) => reason)].join()).toContain(name);
});

test('such characters are fine in strings and comments', async () => {
  expect((await checkPage(erlang('1> length("“a\u00a0”"). % ‘b’', '4'))).problems).toEqual([]);
});
