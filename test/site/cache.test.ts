import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';

const chapter = (number) =>
  `# Chapter ${number}\n\n${erlang(`-module(m${number}).`, '-export([f/0]).', `f() -> ${number}.`)}${erlang(`1> m${number}:f() /max/ 0.`, number)}${fence('json', '[1]')}`;
const chapters = (count, more = '') =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => [`content/${number}.md`, chapter(number) + more]));

test('cached and uncached builds are byte for byte the same, and the summary says what came from the cache', async () => {
  const book = makeBook(chapters(4));
  await book.run('build', '--out', 'first');
  book.write('content/2.md', chapter(7));
  expect((await book.run('build', '--out', 'cached')).stdout).toContain('3 of 4 pages from the cache');
  expect((await book.run('build', '--out', 'uncached', '--no-cache')).stdout).not.toContain('cache ·');
  expect(book.tree('cached')).toEqual(book.tree('uncached'));
  expect(book.tree('cached')).not.toEqual(book.tree('first'));
});

test('builds with one job and with many are byte for byte the same, in a book large enough for threads', async () => {
  const book = makeBook(chapters(6, fence('text', 'a line of text\n'.repeat(20_000))));
  for (const jobs of ['1', '3'])
    expect((await book.run('build', '--no-cache', '--jobs', jobs, '--out', jobs)).status).toBe(0);
  expect(book.tree('1')).toEqual(book.tree('3'));
});

test.each([
  ['an include', { 'a.md': fence('erlang include=t.txt'), 't.txt': '1> a.\na\n' }, { 't.txt': '1> a.\nb\n' }],
  ['a setting', { 'a.md': erlang('1> 1 /max/ 2.', '2'), 'erlbook.json': {} }, { 'erlbook.json': { infix: false } }],
  [
    'a file beside the code path',
    {
      'a.md': erlang('1> file:read_file(code:priv_dir(app) ++ "/f").', '{ok,<<"1">>}'),
      'erlbook.json': { codePath: 'app/ebin' },
      'app/ebin/app.app': '',
      'app/priv/f': '1',
    },
    { 'app/priv/f': '2' },
  ],
])('a change to %s changes the verdict, and the failure is not cached', async (_, files, changes) => {
  const book = makeBook(files);
  await book.run('check');
  expect(await book.json('check')).toMatchObject({ status: 0, pages: { cached: 1 } });
  for (const [name, content] of Object.entries(changes)) book.write(name, content);
  await book.run('check');
  expect(await book.json('check')).toMatchObject({ status: 1, pages: { cached: 0 } });
});

test('a change to a variable that the page reads changes the verdict', async () => {
  const book = makeBook({ 'a.md': erlang('1> os:getenv("COLOUR").', '"red"') });
  const status = async (COLOUR) => (await book.start(['check'], { env: { COLOUR } }).finished).status;
  expect([await status('red'), await status('blue')]).toEqual([0, 1]);
});

test('a damaged cache is rebuilt', async () => {
  const [book, home] = [makeBook(chapters(1)), makeBook().root];
  const build = () => book.start(['build'], { env: { XDG_CACHE_HOME: home } }).finished;
  await build();
  const site = book.tree('site');
  const files = readdirSync(home, { recursive: true }).map((name) => join(home, name));
  for (const file of files.filter((path) => statSync(path).isFile())) writeFileSync(file, '{"value": 1');
  rmSync(book.path('site'), { recursive: true });
  expect(await build()).toMatchObject({ status: 0, stdout: expect.not.stringContaining('from the cache') });
  expect(book.tree('site')).toEqual(site);
  expect((await build()).stdout).toContain('1 of 1 page from the cache');
});
