import { expect, test } from 'vitest';
import { build } from '../../src/index.ts';
import { makeBook } from '../support/books.ts';

test('the first build of a site without url says what its 404 page lacks', async () => {
  const book = makeBook({ 'erlbook.json': {}, 'index.md': '# A' });
  const advice = async (out) => (await build(book.root, { check: false, out: book.path(out) })).advice;
  expect(await advice('site')).toContain('"url"');
  expect(await advice('site')).toBeUndefined();
  book.write('erlbook.json', '{"url": "https://example.org/a/"}');
  expect(await advice('other')).toBeUndefined();
});
