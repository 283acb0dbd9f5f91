import { describe, expect, test } from 'vitest';
import { labelsFor, languages } from '../../src/book/labels.ts';
import { Navigation } from '../../src/formats/html/site/navigation.ts';
import { erlang, makeBook, messages } from '../support/books.ts';

async function built(files) {
  const book = makeBook(files);
  const report = await book.build({ check: false });
  return { problems: messages(report), page: (name) => book.read(`site/${name}`) };
}

/** A list as text, with what is nested in brackets. */
const shapeOf = (html) =>
  html
    .replace(/<(\/?)ul[^>]*>/g, (_, slash) => (slash ? ']' : '['))
    .replace(/<\/li><li[^>]*>/g, ', ')
    .replace(/<[^>]*>|\n/g, '');
const panel = (page, name) => new RegExp(`<nav class="${name}".*?(<ul.*?)</nav>`, 's').exec(page)[1];

describe('SUMMARY.md', () => {
  test('takes outside links and sections, which are no pages to turn to', async () => {
    const { problems, page } = await built({
      'SUMMARY.md':
        '# Summary\n\nSee https://example.org.\n\n- [Fees](a/b.md#fees)\n- [Home](index.md)\n  - [Ask][forum]\n- [B](a/b.md)\n- [C](c.md#one)\n  - [Two](c.md#two)\n  - [Gone](c.md#three)\n- Later\n\n[forum]: https://example.org/?a=1&b="2"',
      'index.md': '',
      'a/b.md': '## Fees',
      'c.md': '## One\n\n## Two',
    });
    expect(problems).toEqual([expect.stringMatching(/^SUMMARY.md:11 no heading #three in c.md/)]);
    expect(shapeOf(panel(page('a/b.html'), 'sidebar'))).toBe('[Fees, Home[Ask], B, C[Two, Gone], Later]');
    expect(page('a/b.html')).toContain('<a href="https://example.org/?a=1&#38;b=&#34;2&#34;" rel="external">');
    expect(page('a/b.html')).toMatch(
      /href="..\/c.html#two".*rel="prev" href="..\/index.html".*"next" href="..\/c.html"/s,
    );
  });
});

describe('the sidebar of a long book', () => {
  const bookOf = (folders, pages) =>
    new Navigation(
      Array.from({ length: folders }, (_, folder) => [
        { kind: 'chapter', depth: 0, title: `F${folder}` },
        ...Array.from({ length: pages }, (_, at) => ({
          kind: 'chapter',
          depth: 1,
          title: `${at}`,
          route: `${folder}/${at}.html`,
        })),
      ]).flat(),
      labelsFor('en'),
    );

  test('has every folder, with only that of the page open and listed', () => {
    const sidebar = bookOf(3, 45).sidebar('../', '1/5.html');
    expect(shapeOf(sidebar)).toBe(`[F0[45 more…], F1[${[...Array(45).keys()].join(', ')}], F2[45 more…]]`);
    expect(sidebar.match(/<details open>/g)).toHaveLength(1);
  });

  test('says how many entries it leaves out on either side', () => {
    expect(shapeOf(bookOf(1, 400).sidebar('../', '0/200.html'))).toMatch(
      /^\[F0\[150 more…, 150, .*, 249, 150 more…]]$/,
    );
  });

  test('is no longer in a book that is twice as long', () => {
    const entries = (size) => bookOf(2, size).sidebar('../', '1/60.html').split('<li').length;
    expect(entries(260)).toBe(entries(130));
  });
});

test.each([
  ['# Trees\n# Oak\n## Uses\n# Ash\n## Uses', '[Oak[Uses], Ash[Uses]]'],
  ['# T\n## A\n#### B\n###### C\n### D\n## E', '[A[B[C], D], E]'],
  ['### A\n## B', '[A, B]'],
])('the outline of %j has every level', async (markdown, shape) => {
  expect(shapeOf(panel((await built({ 'a.md': markdown })).page('a.html'), 'outline'))).toBe(shape);
});

describe('labels', () => {
  test.each([...languages])('those of %s have the values of the English ones', (_, labels) => {
    const namesOf = (table) => Object.entries(table).map(([key, label]) => [key, label.match(/\{\w+\}/g)?.sort()]);
    expect(namesOf(labels)).toEqual(namesOf(labelsFor('en')));
  });

  test('follow the language, within articles too, and give way to the settings', async () => {
    const { page, problems } = await built({
      'erlbook.json': { lang: 'de-CH', modules: ['k.erl'], labels: { next: '<Vor>' } },
      'a.md': `## Eins\n\n> [!NOTE]\n> Text[^1]\n\n- [x] a\n\n## Zwei\n\n${erlang('-module(m).', 'f() -> 1 /max/ 2.')}[^1]: b`,
      'b.md': '[k](k.html#functions)',
      'k.erl': '-module(k).\n-export([f/0]).\n%% @since 2\n%% @deprecated No.\n%% @returns a\nf() -> a.\n',
    });
    const pages = ['a.html', 'k.html', '404.html', 'erlbook/verification.html'].map(page).join('');
    const shown = [...pages.matchAll(/>([^<]+)<|aria-label="(.*?)"/g)].map((match) => (match[1] ?? match[2]).trim());
    const german = Object.values(labelsFor('de'));
    const english = Object.values(labelsFor('en')).filter((label) => !german.includes(label));
    expect(shown.filter((text) => english.includes(text))).toEqual([]);
    expect(shown).toEqual(expect.arrayContaining(['Suchen', 'Kopieren', 'Hinweis', 'Link zu Eins', '&#60;Vor&#62;']));
    expect([problems, page('k.html')]).toEqual([[], expect.stringMatching(/Übersicht.*Seit 2.*Veraltet.*Rückgabe/s)]);
    expect(page('erlbook/search.js')).toContain('Keine Ergebnisse');
  });

  test('a label that does not exist is refused with the one that was meant', async () => {
    await expect(built({ 'erlbook.json': { labels: { serach: 'x' } }, 'a.md': '' })).rejects.toThrow(
      /"search" in place of "serach"/,
    );
  });
});
