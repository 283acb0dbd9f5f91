// 918e29c/ holds a book as that release stored it, with the JSON report and the site's manifest of its build.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeBook } from '../support/books.ts';

test('a book of the last release opens whole, with the same verdicts, over its old site', async () => {
  const book = makeBook();
  cpSync(join(import.meta.dirname, '918e29c'), book.root, { recursive: true });
  const { files } = JSON.parse(book.read('manifest.json'));
  for (const path of files) book.write(join('public', path), 'old');
  book.write('public/.erlbook-manifest.json', book.read('manifest.json'));
  const results = book.read('content/crossings.bench.json');

  const stored = JSON.parse(book.read('report.json'));
  const examples = stored.examples.map(({ otp, actual, reason, ...example }) => example);
  const report = await book.build({ strict: true, formats: ['html', 'man', 'markdown'] });
  expect(report).toMatchObject({ version: 1, status: 0, summary: stored.summary, problems: [], examples });

  // Every address that a reader may have kept is written anew, and no old file is left.
  const pages = files.filter((path) => !path.startsWith('erlbook/') || path.endsWith('.html'));
  expect(pages.filter((path) => !existsSync(book.path('public', path)))).toEqual([]);
  expect(Object.values(book.tree('public'))).not.toContain('old');
  expect(JSON.parse(book.read('public/.erlbook-manifest.json')).version).toBe(1);

  expect(book.read('public/crossings.html')).toContain('Printed for The Ferry Timetable: Crossings');
  expect(book.read('public/crossings.html')).toContain(JSON.parse(results).measurements[0].machine);
  expect(book.read('content/crossings.bench.json')).toBe(results);
});
