import { chmodSync } from 'node:fs';
import { basename } from 'node:path';
import iconv from 'iconv-lite';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../src/index.ts';
import { erlang, fence, makeBook, messages } from '../support/books.ts';
import { checkPage } from '../support/pages.ts';

const clean = `---\ntimeout: 20\n---\n# Café – “menu”\n\n- Item\n\n${fence('erlang', '1> io:format("~ts~n", ["é"]),', '   1 /max/ 2.', 'é', '2', '2> file:write_file("é", ""), file:list_dir(".").', '{ok,["é"]}').replace(/^(?=.)/gm, '    ')}${erlang('-module(m).', '-export([f/0]).', 'f() -> "€".', '', '3> m:f().', '[8364]')}`;

const variants = [
  ['a byte-order mark', 'a.md', `\ufeff${clean}`],
  ['UTF-16', 'b.md', iconv.encode(clean, 'utf-16le', { addBOM: true })],
  ['UTF-16 without a mark', 'c.md', iconv.encode(clean, 'utf-16be')],
  ['Windows-1252', 'd.md', iconv.encode(clean, 'windows-1252')],
  ['CRLF', 'e.MD', clean.replaceAll('\n', '\r\n')],
  ['CR', 'f.markdown', clean.replaceAll('\n', '\r')],
  ['tabs', 'g.md', clean.replace(/^ {4}/gm, '\t').replaceAll('> ', '>\t')],
  ['trailing space', 'h.md', clean.replaceAll('\n', ' \n')],
  ['no last newline, and an awkward name', 'é #1 (b).md', clean.trimEnd()],
];

const buildHere = (book) => build(book.path('book'), { out: book.path('site'), jobs: 1 });

async function buildInLocaleC(book) {
  const args = ['build', 'book', '--out', 'site', '--reporter', 'json'];
  return JSON.parse((await book.start(args, { env: { LANG: 'C', LC_ALL: 'C' } }).finished).stdout);
}

/** Builds a book in a folder that cannot be written, and gives the verdicts and the text of each page. */
async function outcomes(files, builder) {
  const names = Object.keys(files);
  const book = makeBook(Object.fromEntries(names.map((name) => [`book/${name}`, files[name]])));
  chmodSync(book.path('book'), 0o555);
  const { examples, problems } = await builder(book);
  chmodSync(book.path('book'), 0o755);
  expect([problems, Object.keys(book.tree('book')).length]).toEqual([[], names.length]);
  return (name) => {
    const html = book.read(`site/${name.replace(/\.\w+$/, '.html')}`);
    return {
      verdicts: examples.filter(({ file }) => basename(file) === name).map(({ line, status }) => `${line} ${status}`),
      text: /<article>(.*)<\/article>/s.exec(html)[1].replace(/href="data:[^"]*"|data-operands="[^"]*"|\s/g, ''),
    };
  };
}

let outcomeOf: Awaited<ReturnType<typeof outcomes>>;
beforeAll(async () => {
  const files = Object.fromEntries(variants.map(([, name, bytes]) => [name, bytes]));
  outcomeOf = await outcomes({ ...files, 'clean.md': clean }, buildHere);
  expect(outcomeOf('clean.md').verdicts).toEqual(['9 passed', '13 passed', '18 passed', '22 passed']);
});

test.each(variants)("%s gives the clean file's verdicts and page", (_, name) => {
  expect(outcomeOf(name)).toEqual(outcomeOf('clean.md'));
});

test('and so does LANG=C', async () => {
  expect((await outcomes({ 'é.md': clean }, buildInLocaleC))('é.md')).toEqual(outcomeOf('clean.md'));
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
