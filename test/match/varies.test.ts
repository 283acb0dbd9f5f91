import { expect, test } from 'vitest';
import { fence, makeBook } from '../support/books.ts';

test('samples are matched by kind, mended only where they must be, and named on the site', async () => {
  const page = (last) =>
    fence('erlang varies', '1> {ok, rand:uniform()}.', '{ok, 0.5}', '2> {error, rand:uniform(9)}.', last) +
    fence('console run varies', '$ echo "took $$ ms"', 'took 1 ms') +
    fence('erlang varies', 'twice(X) -> 2 * X.');
  const book = makeBook({ 'index.md': page('{ok, 77}') });
  expect((await book.check()).examples.map(({ status }) => status)).toEqual(['passed', 'failed', 'passed']);

  await book.check({ update: true });
  expect(book.read('index.md')).toBe(page('{error, 77}'));

  await book.build();
  expect(book.read('site/index.html').match(/Sample answers/g)).toHaveLength(2);
});
