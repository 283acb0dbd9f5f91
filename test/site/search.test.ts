import { statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { BookIndex } from '../../theme/scripts/search/book-index.ts';
import { find } from '../../theme/scripts/search/find.ts';
import { snippet, stretchesOf } from '../../theme/scripts/search/marks.ts';
import { erlang, makeBook } from '../support/books.ts';

/** Searches a built book as its script does, and counts what that loads. */
async function search(book, query, lang = 'en') {
  let bytes = 0;
  const load = async (name) => {
    const script = book.read(`site/erlbook/${name.replace(/\?.*/, '')}`);
    bytes += gzipSync(script).length;
    return JSON.parse(script.slice(script.indexOf('=') + 1, -2));
  };
  const found = await find(new BookIndex(await load('search-index.js'), load), query, lang);
  const results = await found.more();
  const marked = (text) => stretchesOf(text, found.wanted).map((stretch) => text.slice(...stretch));
  return { ...found, results, hrefs: results.map(({ href }) => href), marked, bytes };
}

describe('in a small book', () => {
  const book = makeBook({
    'index.md': `# Diary\n\nWe ran kiln:fire/1 twice, then kiln:fire/2. Fire, fire, fire! The shelf is open; tap the cone.\n\n## Log\n\n${erlang('glaze(glaze(glaze(Pot))).')}`,
    'kiln.md':
      '# kiln\n\n## fire\n\nHeats the chamber.\n\n## cool/1\n\nWaits.\n\n## cool/2\n\nWaits less.\n\n## start_link\n\nStarts it.\n\n## clay_to_pot\n\nTurns it.',
    'stove.md': '# stove\n\n## fire\n\nWarms the room, unlike `kiln:fire/1`.',
    'changelog.md': '# Changelog\n\n## Draining a basin\n\nDraining a basin is faster. Drain the basin.',
    'guide.md': `# The studio

## Draining a basin

To empty a basin, open the tap and wait, or call \`basin:drain/0\`. A path leads away.

## Finishing

Dip the pot in glaze, at the café.

## Notation

Compare with \`=/=\`, send with \`!\`, and join with \`++/2\`. Write \`-spec\` first, and \`1 /plus/ 2\` if you like.

## Options

${'Some words that fill a long section.\n\n'.repeat(80)}- **\`damper\`** [](){: #option-damper } narrows the flue.

A closing remark on pyrometers.

## Languages

関数型言語は並行処理が得意です。 Die Prozesse laufen nebeneinander. Привет, мир.`,
    'odd 1 name.md': '# Two words\n\n## bisque\n\n\ufdfa',
    'uses.md': `# Uses\n\n## Settings\n\n${'Pass `#{heat => 1, fan => on}`, then `kiln ! stop`. '.repeat(9)}\n\n## Removal\n\nRemove it.`,
    'syntax.md': `# Syntax\n\n## Maps\n\nThe arrow \`=>\` adds a key.\n\n## Maybe\n\n${erlang('Expr1 ?= Expr2')}\n## Division\n\n- \`rem\` is what is left.\n\n## Usage\n\n${erlang(...Array(9).fill('ok ?= f(),'))}\n![A saggar](https://example.org/a.png) Größe`,
    'titled.md': '---\ntitle: Wedging\n---\nKnead the clay.',
  });
  beforeAll(() => book.build({ check: false }));

  test.each([
    ['fire', 'kiln.html#fire'],
    ['kiln:fire', 'kiln.html#fire'],
    ['kiln:fire/1', 'kiln.html#fire'],
    ['`kiln:fire()`', 'kiln.html#fire'],
    ['fun kiln:fire/1', 'kiln.html#fire'],
    ['kiln:fi', 'kiln.html#fire'],
    ['kilm:fire', 'kiln.html#fire'],
    ['kiln:satrt', 'kiln.html#start_link'],
    ['kiln fire', 'kiln.html#fire'],
    ['what does kiln:fire do?', 'kiln.html#fire'],
    ['stove:fire', 'stove.html#fire'],
    ['cool/2', 'kiln.html#cool2'],
    ['kiln:cool(Pot, [1, 2]).', 'kiln.html#cool2'],
    ['kiln:cool({a, b})', 'kiln.html#cool1'],
    ['KILN', 'kiln.html#kiln'],
    ['start link', 'kiln.html#start_link'],
    ['clay to pot', 'kiln.html#clay_to_pot'],
    ['startlink', 'kiln.html#start_link'],
    ['bisque', 'odd%201%20name.html#bisque'],
    ['\ufdfa', 'odd%201%20name.html#bisque'],
    ['wedging', 'titled.html#wedging'],
    ['how do I empty a basin?', 'guide.html#draining-a-basin'],
    ['basins', 'guide.html#draining-a-basin'],
    ['drained', 'guide.html#draining-a-basin'],
    ['draning', 'guide.html#draining-a-basin'],
    ['bsain', 'guide.html#draining-a-basin'],
    ['frainning', 'guide.html#draining-a-basin'],
    ['basin:drain()', 'guide.html#draining-a-basin'],
    ['glaze', 'guide.html#finishing'],
    ['cafe', 'guide.html#finishing'],
    ['=/=', 'guide.html#notation'],
    ['!', 'guide.html#notation'],
    ['=>', 'syntax.html#maps'],
    ['what does => do?', 'syntax.html#maps'],
    ['?=', 'syntax.html#maybe'],
    ['rem', 'syntax.html#division'],
    ['saggar', 'syntax.html#usage'],
    ['GROSSE', 'syntax.html#usage'],
    ['++', 'guide.html#notation'],
    ['-spec', 'guide.html#notation'],
    ['/plus/', 'guide.html#notation'],
    ['damper', 'guide.html#option-damper'],
    ['pyrometer', 'guide.html#options'],
    ['並行処理とは何ですか', 'guide.html#languages'],
    ['型', 'guide.html#languages'],
    ['привет', 'guide.html#languages'],
  ])('%s finds %s first', async (query, href) => {
    expect((await search(book, query)).hrefs[0]).toBe(href);
  });

  test.each([
    ['"open the tap"', ['guide.html#draining-a-basin']],
    ['“the tap” cone', ['guide.html#draining-a-basin']],
    ['"open a tap"', []],
    ['"tap open"', []],
    ['"draning"', []],
    ['xylophone', []],
    ['constructor __proto__', []],
    ['" ( .', []],
    ['fill', ['guide.html#options']],
  ])('%s finds only %j', async (query, hrefs) => {
    expect((await search(book, query)).hrefs).toEqual(hrefs);
  });

  test('no query makes it fail', async () => {
    const piece = fc.constantFrom(...'kiln fire a _ 1 : / ( ) , " ` - ? 型 é 😀'.split(' '), ' ');
    const query = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
    await fc.assert(
      fc.asyncProperty(query, async (typed) => (await search(book, typed)).results.every(({ title }) => title)),
      { seed: 1, numRuns: 150 },
    );
  });

  test('a language without a stemmer is forgiven its endings', async () => {
    expect((await search(book, 'Prozessen ', 'de')).wanted.terms).toEqual(['prozesse']);
  });

  test.each([
    ['drain a basin', 'Draining a basin: a path, a drainpipe', ['Draining', 'basin']],
    ['"open the tap"', 'Open the tap, the other tap', ['Open the tap']],
    ['kiln:fire', 'A kiln, and kiln:fire/1', ['kiln:fire']],
    ['並行処理', '並行処理と行列', ['並行処理']],
  ])('%s marks whole words', async (query, text, words) => {
    expect((await search(book, query)).marked(text)).toEqual(words);
  });

  test('a result names its correction, and shows the part of a long section that has the word', async () => {
    const { corrections, results, wanted } = await search(book, 'pyromters');
    expect([corrections, results[0].trail]).toEqual([['pyrometers'], ['The studio']]);
    expect(snippet(`${'Filler. '.repeat(60)}${results[0].text}`, wanted)).toMatch(/^… .*pyrometers\.$/);
  });
});

describe('in a large book', () => {
  const word = fc.stringMatching(/^[a-z]{7,10}$/);
  const pages = fc.sample(fc.array(word, { minLength: 400, maxLength: 400 }), { seed: 1, numRuns: 60 });
  const book = makeBook(Object.fromEntries(pages.map((words, at) => [`${at}.md`, `# Page\n\n${words.join(' ')}`])));
  beforeAll(() => book.build({ check: false }));

  test('a search loads a small part of the index, and finds a phrase wherever its words are filed', async () => {
    const whole = gzipSync(Object.values(book.tree('site/erlbook/search')).join('')).length;
    const { firstTerms } = JSON.parse(book.read('site/erlbook/search-index.js').replace(/^.*?=|;\n$/g, ''));
    expect(firstTerms.length).toBeGreaterThan(5);
    for (const term of firstTerms.filter((first) => /^[a-z]{7,}$/.test(first))) {
      const page = pages.findIndex((words) => words.includes(term));
      const at = pages[page].indexOf(term);
      const { hrefs, bytes } = await search(book, `"${pages[page].slice(at, at + 2).join(' ')}"`);
      expect(hrefs).toContain(`${page}.html#page`);
      expect(bytes).toBeLessThan(whole / 4);
    }
  });

  test("an edit is found, and leaves other pages' texts as they are", async () => {
    const written = () => statSync(book.path('site/erlbook/search/text-3-0.js')).ino;
    const before = written();
    book.write('7.md', '# Page\n\nA 2nd_thought.');
    await book.build({ check: false });
    expect([(await search(book, '2nd_thought')).hrefs[0], written()]).toEqual(['7.html#page', before]);
  });
});
