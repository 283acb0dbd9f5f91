import { existsSync, rmSync, utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { fingerprint } from '../../src/cache/fingerprint.ts';
import { createMemo } from '../../src/cache/memo.ts';
import { prune } from '../../src/cache/prune.ts';
import { Store } from '../../src/cache/store.ts';
import { Turns } from '../../src/pipeline/turns.ts';
import { makeBook } from '../support/books.ts';

test('inputs that differ in any way have different fingerprints', () => {
  const values = [1, '1', [1], [[1]], ['a,b'], ['a', 'b'], { a: 1 }, { b: 1 }, null, undefined, 'undefined'];
  const collections = [new Map([['c', 1]]), new Map([['c', 2]]), new Set([2]), Buffer.from('a'), Buffer.from('b')];
  const all = [...values, ...collections];
  expect(new Set(all.map((value) => fingerprint({ value }))).size).toBe(all.length);
  expect(() => fingerprint({ nested: { value: () => 1 } })).toThrow('function');
});

/** Whether a later run finds the value of a computation, after a change. */
async function survives(compute, change = () => {}) {
  const book = makeBook({ 'folder/file': 'a' });
  const ask = () => createMemo(new Store(book.root))('name', { input: 1 }, async (_, reads) => compute(reads, book));
  await ask();
  change(book);
  return (await ask()).isCached;
}

test.each([
  ['a file', 'folder/file', (book) => book.write('folder/file', 'b')],
  ['a file that goes', 'folder/file', (book) => rmSync(book.path('folder/file'))],
  ['a file that comes', 'new', (book) => book.write('new', '')],
  ['a folder', 'folder', (book) => book.write('folder/other', '')],
])('a value is kept until there is a change to %s that it read', async (_, path, change) => {
  const compute = (reads, book) => reads.files([book.path(path)]);
  expect([await survives(compute), await survives(compute, change)]).toEqual([true, false]);
});

test.each([[['MEMO_TEST']], ['all']])('or to a variable, read as %j', async (names) => {
  const compute = (reads) => reads.variables(names);
  expect([await survives(compute), await survives(compute, () => vi.stubEnv('MEMO_TEST', ''))]).toEqual([true, false]);
  vi.unstubAllEnvs();
});

test('a value is not kept if a file changed while it was computed', async () => {
  async function compute(reads, book) {
    await sleep(30);
    book.write('folder/file', 'b');
    reads.files([book.path('folder/file')]);
  }
  expect(await survives(compute)).toBe(false);
});

test('pruning deletes what is old or orphaned, once a day, and keeps the private OTP', () => {
  const cache = makeBook({ 'books/gone/root': '/no/such/project', 'books/here/root': process.cwd() });
  const paths = ['books/gone/entry', 'books/here/old', 'books/here/new', 'beams/old', 'otp/old'];
  for (const path of paths) cache.write(path, '');
  for (const path of paths.filter((name) => name.endsWith('old'))) utimesSync(cache.path(path), 0, 0);
  prune(cache.root);
  expect(paths.filter((path) => existsSync(cache.path(path)))).toEqual(['books/here/new', 'otp/old']);

  utimesSync(cache.path('books/here/new'), 0, 0);
  prune(cache.root);
  expect(existsSync(cache.path('books/here/new'))).toBe(true);
});

test('the costliest jobs get their turns first, and equal ones in order', async () => {
  const turns = new Turns(1);
  const order = [];
  const jobs = Object.entries({ a: 1, b: 5, c: 1, d: 9 }).map(async ([name, cost]) => {
    const endTurn = await turns.take(cost);
    order.push(name);
    endTurn();
  });
  await Promise.all(jobs);
  expect(order).toEqual(['d', 'b', 'a', 'c']);
});

test('a new header that comes earlier on the include path changes the verdict', async () => {
  const book = makeBook({
    'erlbook.json': { modules: ['src/*.erl'] },
    'src/m.erl': '-module(m).\n-export([f/0]).\n-include("v.hrl").\nf() -> ?V.\n',
    'include/v.hrl': '-define(V, old).',
    'a.md': '```erlang\n1> m:f().\nold\n```\n',
  });
  expect((await book.check({ cache: true })).summary).toMatchObject({ passed: 1 });
  book.write('src/v.hrl', '-define(V, new).');
  expect((await book.check({ cache: true })).examples).toMatchObject([{ status: 'failed', actual: 'new' }]);
});
