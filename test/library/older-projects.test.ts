import { expect, test } from 'vitest';
import { readFrontMatter } from '../../src/book/front-matter.ts';
import { initBook } from '../../src/book/init.ts';
import { asPlainText } from '../../src/book/plain-text.ts';
import { exampleModule, Library, lines } from '../modules/library.ts';
import { erlang, makeBook, messages } from '../support/books.ts';
import { application } from './projects.ts';

const pageOf = (text: string) => ({ file: 'README', route: '', text });

test.each([
  ['Terms.\n\n  More terms.\n', ['Terms.\n\n  More terms.']],
  ['Try:\n\n  1> a.\n  a\n\n  Printed\n\n\nthen stop.\n', ['Try:', '  1> a.\n  a\n\n  Printed', 'then stop.']],
  [
    '1> a.\na\n\n% next\n2> b.\nb\n\nThat is all.\n\n3> c.\nc',
    ['1> a.\na\n\n% next\n2> b.\nb', 'That is all.', '3> c.\nc'],
  ],
])('the sessions in the plain text %j are blocks of their own', (text, blocks) => {
  expect(asPlainText(pageOf(text)).text).toBe(blocks.map((block) => `\`\`\`text\n${block}\n\`\`\`\n`).join(''));
});

test('a listed page of plain text is checked and updated by its name', async () => {
  const text = (answer: string) =>
    lines('Add:', '', '  1> 1 + 1.', '  2', '', 'Or:', '', '  1> 2 * 3.', answer, '', 'Bye.');
  const library = new Library({ 'erlbook.json': '{ "pages": ["README"], "runAll": true }', README: text('  5') });
  const { updated, problems } = await library.check('README', { cache: false, update: true });
  expect({ count: updated.length, problems }).toEqual({ count: 1, problems: [] });
  expect(library.text('README')).toBe(text('  6'));
});

test.each([
  ['% oar(3) Version 1\n% The crew\n% 2020\n\n# Name\n', 'oar(3)', '\n\n\n\n# Name\n'],
  ['% A comment\n\n# Name\n', undefined, '% A comment\n\n# Name\n'],
])('the title block of %j', (text, title, body) => {
  const read = readFrontMatter(pageOf(text));
  expect([read.values.get('title')?.value, read.body]).toEqual([title, body]);
});

test('a changelog is not named after its latest release', async () => {
  const book = makeBook({
    'erlbook.json': { title: 'oar' },
    'index.md': '# Oar 2.0\n',
    'changelog.md': '# Version 2.0\n\n# Version 1.0\n',
    'news.md': '# What is new\n',
  });
  await book.build({ check: false });
  const titles = ['index', 'changelog', 'news'].map(
    (name) => /<title>(.*?) ·/.exec(book.read(`site/${name}.html`))?.[1],
  );
  expect(titles).toEqual(['Oar 2.0', 'changelog', 'What is new']);
});

test.each([
  [{ 'README.md': '' }, { pages: ['README.md'], modules: ['src/**/*.erl'] }],
  [{ 'content/index.md': '' }, { content: 'content' }],
])('init beside sources without a rebar.config, and %j', (files, settings) => {
  const book = makeBook({ ...files, 'src/core/oar.erl': '-module(oar).' });
  initBook(book.root);
  expect(JSON.parse(book.read('erlbook.json'))).toMatchObject(settings);
});

test('a page names the behaviours of its module', async () => {
  const source = lines('-module(m).', '-behaviour(gen_server).', "-behavior('Rower').");
  const { page } = await new Library({ 'src/m.erl': source }).read();
  expect(page.text).toContain("**Behaviours:** `gen_server`, `'Rower'`");
});

test('a module finds priv from its beam, and what only a build makes is named', async () => {
  const read = 'file:read_file(filename:join([filename:dirname(code:which(?MODULE)), "..", "priv", "n"]))';
  const library = new Library({
    'README.md': erlang('1> application:load(oar).', 'ok'),
    'priv/n': '7',
    'src/oar.app.src': application('oar'),
    'src/m.erl': exampleModule('m', 'm:f().', '{ok,<<"7">>}', read),
  });
  expect((await library.check()).examples).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('it needs oar.app') },
    { status: 'passed' },
  ]);
  expect(library.text('priv/n')).toBe('7');
});

test('a dead link in a first sentence is reported once, at its own line', async () => {
  const book = makeBook({
    'erlbook.json': { modules: ['m.erl'] },
    'index.md': '# Oar\n',
    'm.erl': lines('-module(m).', '-export([f/0]).', '%% @doc Rows, as', '%% {@link gone/0} did.', 'f() -> ok.'),
  });
  const { notices } = await book.build({ check: false });
  expect(messages({ problems: notices })).toEqual([expect.stringMatching(/^m.erl:4 .*gone/)]);
});
