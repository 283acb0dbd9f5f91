import { expect, test } from 'vitest';
import { launch } from '../support/books.ts';
import { epubcheck } from '../support/needs.ts';
import { awkwardBook } from '../syntax/awkward-book.ts';

test('epubcheck finds no fault with an EPUB', async () => {
  const book = awkwardBook();
  book.write('erlbook.json', { title: 'Tea & <Cake>', modules: ['monoid'], url: 'https://example.org/tea/' });
  await book.build({ formats: ['epub'] });
  // Debian's program is a jar, which only some systems can start by itself.
  const run = await launch('java', ['-jar', epubcheck(), '--failonwarnings', book.path('site/book.epub')]).finished;
  expect(run).toMatchObject({ status: 0, stderr: '' });
});
