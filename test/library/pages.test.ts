import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { readBook } from '../../src/book/book.ts';
import { loadBookSettings } from '../../src/book/settings.ts';
import { makeBook, messages } from '../support/books.ts';
import { application, git } from './projects.ts';

async function read(book: ReturnType<typeof makeBook>) {
  const { pages, navigation, problems } = await readBook(loadBookSettings(book.root));
  return {
    routes: pages.map(({ route }) => route),
    navigation: navigation.map(({ title, route }) => title ?? route),
    problems: problems.map(
      ({ file, line, severity, message }) => `${relative(book.root, file)}:${line} ${severity} ${message}`,
    ),
  };
}

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));

test('pages are listed in order, from anywhere in the project', async () => {
  const pages = ['README.md', 'guides/last.md', 'guides/*.md', '!guides/draft*', '**/more.md', 'CHANGELOG.md'];
  const book = makeBook({
    'erlbook.json': { content: 'guides', pages: [{ path: 'LICENSE', title: 'Terms', group: 'Legal' }, ...pages] },
    ...empty('README.md', 'CHANGELOG.md', 'LICENSE', 'NOTES.md', 'rebar.config', 'a/more.md', 'deps/x/more.md'),
    ...empty('guides/10.md', 'guides/2.md', 'guides/last.md', 'guides/draft.md'),
  });
  expect(await read(book)).toMatchObject({
    navigation: [
      ...['index.html', 'guides/last.html', 'guides/2.html', 'guides/10.html', 'a/more.html', 'changelog.html'],
      ...['Legal', 'Terms'],
    ],
    problems: [],
  });
});

test('an entry that finds nothing, or leaves the project, is reported at its line', async () => {
  const book = makeBook({ 'lib/erlbook.json': '{"pages": [\n"gone.md",\n"x/*.md",\n"../a.md"]}', 'a.md': '' });
  const { problems } = await read({ ...book, root: book.path('lib') });
  expect(problems).toEqual([
    expect.stringContaining('erlbook.json:2 error no page matches gone.md'),
    expect.stringContaining('erlbook.json:3 warning no page matches x/*.md'),
    expect.stringContaining('erlbook.json:4 error ../a.md leads out of the project'),
  ]);
});

test('two pages that differ only in case are reported', async () => {
  const book = makeBook({ 'erlbook.json': { pages: ['NEWS.md', 'news.txt'] }, ...empty('NEWS.md', 'news.txt') });
  expect((await read(book)).problems).toEqual([expect.stringContaining('NEWS.md becomes news.html too')]);
});

test('a summary orders listed pages, and those that it leaves out are still in the navigation', async () => {
  const book = makeBook({
    'erlbook.json': { pages: ['LICENSE', 'a.md', 'b.md', 'README.md'] },
    'SUMMARY.md': '- [B](b.md)\n- [A](a.md)\n',
    ...empty('LICENSE', 'a.md', 'b.md', 'README.md'),
  });
  expect(await read(book)).toMatchObject({ navigation: ['index.html', 'B', 'A', 'license.html'], problems: [] });
});

test('without settings, dependencies are no pages, and notices tell of init and of ignored pages', async () => {
  const book = makeBook({
    'src/oar.app.src': application('oar'),
    '.gitignore': 'NOTES.md',
    ...empty('src/oar.erl', 'README.md', 'NOTES.md', 'deps/a/README.md', '_checkouts/b/README.md', 'ops/deps/why.md'),
  });
  git(book, 'init');
  expect(await read(book)).toMatchObject({
    routes: ['NOTES.html', 'ops/deps/why.html', 'index.html'],
    problems: [
      expect.stringMatching(/^NOTES.md:1 notice git ignores this page/),
      expect.stringMatching(/^src\/oar.app.src:1 notice .*erlbook init.*src\/\*\*\/\*.erl.*1\.2\.3/),
    ],
  });
});

test("a library's site keeps ExDoc's addresses, and has the front page that main names", async () => {
  const book = makeBook({
    'erlbook.json': {
      main: 'guides/First_Steps.md',
      pages: ['README.md', 'guides/*.md', { path: 'guides/b.md', alias: 'other' }, 'LICENSE'],
      assets: { 'priv/art': 'art' },
    },
    'src/oar.app.src': application('oar'),
    'README.md': 'No heading.',
    'guides/First_Steps.md': '# First\n\nStart here.',
    'guides/b.md': '# B',
    'guides/README.md': '# Guides',
    'priv/art/a.svg': '<svg/>',
    LICENSE: '# Terms <b> ```\n*as is*',
  });
  expect(messages(await book.build({ check: false }))).toEqual([]);
  const site = book.tree('site');
  expect(site['index.html']).toMatch(/<base href="guides[^"]+First_Steps.html">.*Start here/s);
  expect(site['first_steps.html']).toContain('location.replace("guides/First_Steps.html"');
  expect(site['other.html']).toContain('location.replace("guides/b.html"');
  expect(site['readme.html']).toContain('No heading.');
  expect(site['search.html']).toContain('location.replace("index.html" + location.search');
  expect(site['license.html']).toMatch(/<title>LICENSE · oar<.*# Terms &[^;]+;b.*\*as is\*/s);
  expect(site['art/a.svg']).toBe('<svg/>');
});

test("a front page without a heading takes the application's name", async () => {
  const book = makeBook({ 'src/oar.app.src': application('oar'), 'README.md': 'Text.' });
  await book.build({ check: false });
  expect(book.read('site/index.html')).toContain('<title>oar</title>');
});

test.each([
  [{ main: 'b.dm' }, 'Did you mean b.md?'],
  [{ main: 'b.md' }, 'index.md is the front page'],
  [{ logo: 'none.png' }, 'not a file of the project'],
  [{ assets: { '.': '../up' } }, 'outside the site'],
  [{ pages: [{ file: 'b.md' }] }, 'the setting "pages" is wrong'],
])('%j is refused', async (settings, message) => {
  const book = makeBook({ 'erlbook.json': settings, ...empty('index.md', 'b.md') });
  await expect(book.build({ check: false })).rejects.toThrow(message);
});

test("a file of the author's keeps its name where ExDoc had a page", async () => {
  const book = makeBook({
    'src/oar.app.src': application('oar'),
    'README.md': '# Oar\n\n[Find](search.html)',
    'search.html': 'Mine.',
  });
  await book.build({ check: false });
  expect(book.read('site/search.html')).toBe('Mine.');
});
