import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../src/index.ts';
import { erlang, makeBook } from '../support/books.ts';
import { statusesOf } from '../support/pages.ts';

function linkedBook(settings: object) {
  const book = makeBook({ 'erlbook.json': settings, 'v2/a.md': `# A\n\n${erlang('1> a.', 'b')}` });
  symlinkSync('v2', book.path('latest'));
  return book;
}

test('the examples of a linked folder count once, at their real path', async () => {
  const book = linkedBook({});
  const report = await check([book.root], { cache: false });
  expect(report.examples).toMatchObject([{ file: book.path('v2/a.md'), status: 'failed' }]);
  expect(report.pages).toHaveLength(1);
});

test('both paths are reported if their markers give them different verdicts', async () => {
  const book = linkedBook({ markers: { 'v2/**': 'ignore' } });
  expect(statusesOf(await check([book.root], { cache: false }))).toBe('failed skipped');
});
