import { expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';

const region = (name, text) => `<!-- ANCHOR: ${name} -->\n${text}<!-- ANCHOR_END: ${name} -->\n`;
const example = (number) => erlang(`${number}> X.`, '1');

test('a file that is only included is no page, and its examples count once', async () => {
  const includes = ['whole.md', 'regions.md:a', 'regions.md:b', 'partly.md:a', 'linked.md'];
  const book = makeBook({
    'erlbook.json': {},
    'content/index.md': `${erlang('1> X = 1.', '1')}${includes.map((name) => `{{#include ${name}}}\n\n`).join('')}[More](linked.md)`,
    'content/whole.md': example(2),
    'content/regions.md': `${region('a', example(3))}\n${region('b', example(4))}`,
    'content/partly.md': `${region('a', 'Shared.\n')}\n${erlang('1> own.', 'own')}`,
    'content/linked.md': 'Also a page.',
  });
  expect(await book.build({ strict: true })).toMatchObject({ problems: [], summary: { passed: 5, failed: 0 } });
  const pages = Object.keys(book.tree('site')).filter((name) => /^\w+\.html$/.test(name));
  expect(pages.sort()).toEqual(['404.html', 'index.html', 'linked.html', 'partly.html']);
});

test('check reports files that include each other, and syntax that may hide examples', async () => {
  const hiding = ['--8<-- "a.md"', '{% include a.md %}', '{{#rustdoc_include a.erl}}', '!!! note', '=== "A"'];
  const book = makeBook({
    'erlbook.json': {},
    'content/a.md': '{{#include b.md}}',
    'content/b.md': '{{#include a.md}}',
    'content/index.md': `${hiding.join('\n\n')}\n\n[[toc]]\n\n${fence('sh', '--8<-- "a.sh"')}`,
    'content/shown.md': fence('markdown', '{{#include your-file.md}}'),
  });
  const { problems, notices } = await book.check();
  expect(problems.map(({ file }) => file)).toEqual(['content/a.md', 'content/b.md']);
  expect(notices.map(({ file, line }) => `${file}:${line}`)).toEqual([
    ...[1, 3, 5, 7, 9, 14].map((line) => `content/index.md:${line}`),
    'content/shown.md:2',
  ]);
});
