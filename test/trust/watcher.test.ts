import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Watcher } from '../../src/serve/watcher.ts';
import { makeBook } from '../support/books.ts';

/** Gives a function that makes a change, and waits until it is seen and all is quiet again. */
function watching(book: ReturnType<typeof makeBook>, used: string[] = []) {
  let changes = 0;
  const errors: unknown[] = [];
  const watcher = new Watcher(
    () => changes++,
    (cause) => errors.push(cause),
  );
  onTestFinished(() => watcher.close());
  const usedPaths = used.map((path) => book.path(path));
  watcher.add([book.path('content')], usedPaths, book.path('site'));
  return async (change: () => void): Promise<void> => {
    const before = changes;
    change();
    await expect.poll(() => changes, { interval: 5 }).toBeGreaterThan(before);
    await setTimeout(30);
    expect(errors).toEqual([]);
  };
}

test.each(['content/a/b', 'content/a', 'content'])('watching goes on after %s is replaced at once', async (folder) => {
  const book = makeBook({ 'content/a/b/page.md': 'one' });
  const sees = watching(book);
  await sees(() => {
    rmSync(book.path(folder), { recursive: true });
    book.write('content/a/b/page.md', 'two');
  });
  await sees(() => book.write('content/a/b/new.md', 'one'));
  await sees(() => book.write('content/a/b/new.md', 'two'));
  await sees(() => {
    renameSync(book.path(folder), book.path('aside'));
    book.write('content/a/b/page.md', 'three');
  });
  await sees(() => book.write('content/a/b/page.md', 'four'));
});

test('files outside the content are watched, also through a link and after their folders have been away', async () => {
  const book = makeBook({ 'content/a.md': '', 'lib/deep/t.txt': 'one', 'notes/README.md': 'one' });
  symlinkSync('../notes/README.md', book.path('content/index.md'));
  const sees = watching(book, ['lib/deep/t.txt']);
  for (const [folder, file] of [
    ['lib', 'lib/deep/t.txt'],
    ['notes', 'notes/README.md'],
  ]) {
    await sees(() => rmSync(book.path(folder), { recursive: true }));
    await sees(() => book.write(file, 'two'));
    await sees(() => book.write(file, 'three'));
  }
});
