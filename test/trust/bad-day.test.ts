import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { listMarkdown } from '../../src/book/find-pages.ts';
import { erlang, makeBook } from '../support/books.ts';

test.each([
  ['a failing book', '[a](missing.md)', 1],
  ['a right book', '# A', 0],
])('with its output closed, %s keeps its status and gets its site', async (_, text, status) => {
  const book = makeBook({ 'index.md': text });
  const { child, finished } = book.start(['build', '--no-check', '--reporter', 'json']);
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await finished).status).toBe(status);
  expect(existsSync(book.path('site/index.html'))).toBe(true);
});

test('a build waits for another, even on another host', async () => {
  const other = 'site/.erlbook-staging-1@elsewhere-abcdef';
  const book = makeBook({ 'index.md': '# A', [`${other}/0`]: 'half a page' });
  const run = book.start(['build', '--no-check']);
  // The folder of the site changes each time that the build tries.
  for (const _ of [1, 2, 3]) {
    utimesSync(book.path('site'), 0, 0);
    await expect.poll(() => statSync(book.path('site')).mtimeMs).toBeGreaterThan(0);
  }
  expect([book.read(`${other}/0`), existsSync(book.path('site/index.html'))]).toEqual(['half a page', false]);

  rmSync(book.path(other), { recursive: true });
  expect((await run.finished).status).toBe(0);
  expect(book.read('site/index.html')).toContain('>A</h1>');
});

test('a build clears away what an abandoned one left', async () => {
  const book = makeBook({ 'index.md': '# A' });
  const abandoned = book.path('site/.erlbook-staging-1@elsewhere-abcdef');
  mkdirSync(abandoned, { recursive: true });
  utimesSync(abandoned, 0, 0);
  await book.build({ check: false });
  expect(readdirSync(book.path('site')).filter((name) => name.includes('staging'))).toEqual([]);
});

test('a page may be renamed to another case, on a disk where both names are one file', async () => {
  const book = makeBook({ 'index.md': '# A', 'Intro.md': '# Intro' });
  await book.build({ check: false });
  if (!existsSync(book.path('site/intro.html'))) linkSync(book.path('site/Intro.html'), book.path('site/intro.html'));
  renameSync(book.path('Intro.md'), book.path('intro.md'));
  await book.build({ check: false });
  expect(readdirSync(book.path('site')).filter((name) => /intro/i.test(name))).toEqual(['intro.html']);
});

test('a link hides no real folder, and links in a circle end', () => {
  const book = makeBook({ 'content/v2/a.md': '', 'shared/b.md': '' });
  symlinkSync('v2', book.path('content/latest'));
  symlinkSync('../..', book.path('content/v2/up'));
  const pages = listMarkdown(book.path('content')).map((file) => relative(book.path('content'), file));
  expect(pages).toEqual(['latest/a.md', 'latest/up/shared/b.md', 'v2/a.md']);
});

test('a summary may list a page through a link alone, and both paths are published', async () => {
  const book = makeBook({ 'SUMMARY.md': '- [A](latest/a.md)', 'v2/a.md': '# A' });
  symlinkSync('v2', book.path('latest'));
  expect(await book.build({ check: false, strict: true })).toMatchObject({ status: 0, problems: [] });
  expect(Object.keys(book.tree('site'))).toEqual(expect.arrayContaining(['latest/a.html', 'v2/a.html']));
});

test('a temporary folder that cannot be used is blamed on TMPDIR', async () => {
  const book = makeBook({ 'a.md': erlang('1> a.', 'a') });
  const { status, stderr } = await book.start(['check', '--no-cache'], { env: { TMPDIR: book.path('a.md') } }).finished;
  expect([status, stderr]).toEqual([2, expect.stringContaining('TMPDIR')]);
});
