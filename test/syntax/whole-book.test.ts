import { existsSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { awkwardBook } from './awkward-book.ts';

const book = awkwardBook();
const epubOf = ({ path }) => readFileSync(path('site/book.epub'));
const inEpub = (name) => strFromU8(unzipSync(epubOf(book))[`EPUB/${name}`]);
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
let report = { notices: [] };

beforeAll(async () => {
  report = await book.build({ check: false, strict: true, formats: ['print', 'epub'] });
  expect(report).toMatchObject({ status: 0, problems: [] });
});

test('every page links to both', () => {
  expect(book.read('site/sub/é b.html')).toMatch(/href="[^"]*print\.html".*href="[^"]*book\.epub"/s);
});

test('the page for printing has the chapters in order, with unique ids and links that lead somewhere', () => {
  const html = /<article>.*<\/article>/s.exec(book.read('site/erlbook/print.html'))[0];
  const ids = all(html, / id="(.*?)"/g);
  const addresses = all(html, / (?:href|src)="(?!https:)([^"?]*)/g).map(decodeURIComponent);
  const exists = (to) => (to.startsWith('#') ? ids.includes(to.slice(1)) : existsSync(book.path('site/erlbook', to)));
  expect(all(html, /class="chapter" id="(.*?)"/g)).toEqual(['index.html', 'sub/é%20b.html', 'a.html']);
  expect(new Set(ids).size).toBe(ids.length);
  expect(addresses.filter((address) => !exists(address))).toEqual([]);
  expect(addresses).toEqual(expect.arrayContaining(['#index.html:use', '#sub/é%20b.html:use', '../sub/a b.jpg']));
  expect(ids).toContain(/url\(#(.*?)\)/.exec(html)[1]);
  expect(html).toMatch(/mermaid\.js.*<details[^>]* open/s);
  expect(html).not.toContain('<button');
});

test('the EPUB has the contents, links, notes, images and formulas', () => {
  expect(all(inEpub('contents.xhtml'), /<(?:a|span)\b[^>]*>(.*?)</g).join()).toBe(
    'Start,Use,Part,Second,Use,Last,1. 日本',
  );
  expect(inEpub('chapter-1.xhtml')).toMatch(/href="chapter-2.xhtml#use".*"noteref".*"footnote".*First note/s);
  expect(all(inEpub('chapter-2.xhtml'), / src="(.*?)"/g)).toEqual(['image-1.png', 'image-2.svg', 'image-1.png']);
  expect(inEpub('chapter-3.xhtml')).toMatch(/Folded.*<mfrac>.*\(2\).*graph/s);
});

test('what the EPUB cannot show is reported', () => {
  expect(report.notices.map(({ message }) => /cannot show (.*), and has/.exec(message)[1])).toEqual([
    'a diagram',
    'https://example.org/b.png, <iframe>',
  ]);
});

test('the same sources give the same EPUB, which alone brings no site', async () => {
  const twin = awkwardBook();
  await twin.build({ check: false, formats: ['epub'] });
  expect(epubOf(twin).equals(epubOf(book))).toBe(true);
  expect(existsSync(twin.path('site/index.html'))).toBe(false);
});
