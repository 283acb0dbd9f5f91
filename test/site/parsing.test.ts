import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { parseInSections } from '../../src/markdown/sections.ts';

const remark = unified().use(remarkParse).use(remarkGfm, { singleTilde: false });

function expectSameTree(text) {
  expect(parseInSections(text, 1).children).toEqual(remark.parse(text).children);
}

const prefix = fc.constantFrom('', '', '', '', '> ', '- ', '2. ', '  ', '    ', '\t', '> - ');
const line = fc.constantFrom(
  ...['', '', '', '\n# Title', '\n## [a]', '\n### Other\n', '#', '===', '---', 'text', 'two  ', 'a*~b* ~~c~~'],
  ...['```', '~~~', '<!--', '-->', '<pre>', '</pre>', '<div>', '<?', '<b>x</b>', '[ ] task'],
  ...[
    'a | b',
    '- | -',
    '|:-:|',
    ':-',
    '| c |',
    'a@b.org',
    'a&#64;b.org',
    'www.a.org',
    '[http://a.org',
    '[x](http://a.org)',
  ],
  ...['[a]', '![a][]', '[b][A]', '[ẞ]', '[c', 'd]', '[a]: /u', '[A]: /v "t"', '[b]: no url', '[ss]: /s', 'd]: /w'],
);

test('a page parsed in sections has the tree that remark gives for the whole', () => {
  const lines = fc.array(fc.tuple(prefix, line), { minLength: 4, maxLength: 30, size: 'max' });
  const page = lines.map((all) => all.map((parts) => parts.join('')).join('\n'));
  fc.assert(fc.property(page, expectSameTree), { seed: 1, numRuns: 300 });
});

test.each([
  ['a reference before its definition', '[a]\n\n# B\n\n[a]: /u'],
  ['a definition that is only text', '[a]\n\n# B\n\ntext\n[a]: /u'],
  ['a definition in a list', '[a]\n\n# B\n\n- [a]: /u'],
  ['a footnote', 'a[^1]\n\n# B\n\n[^1]: note'],
  ['a heading in a comment', '<!--\n\n# A\n\n-->\n\n# B'],
  ['a heading in a fence', ' ```\n\n# A\n\n```\n\n# B'],
])('so it has with %s', (_, text) => expectSameTree(text));

test("so have the pages of erlbook's manual", () => {
  for (const name of readdirSync('docs').filter((file) => file.endsWith('.md')))
    expectSameTree(readFileSync(join('docs', name), 'utf8'));
});
