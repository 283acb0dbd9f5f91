import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findCodeBlocks } from '../../src/blocks/code-blocks.ts';
import { parseGfm, parseWithRemark, parseWithSatteri } from '../../src/gfm.ts';
import { parsePage } from '../../src/markdown/parse.ts';

/** A tree with the line on which each node starts. Where a container ends is a matter of opinion. */
const comparable = ({ position, children, ...node }) => ({
  ...Object.fromEntries(Object.entries(node).filter(([, value]) => value !== null)),
  line: position?.start.line,
  children: children?.map(comparable),
});

function expectSameTree(text) {
  expect(comparable(parseWithSatteri(text))).toEqual(comparable(parseWithRemark(text)));
}

test.each(['content', 'docs'])('satteri and remark give the same trees for %s/', (folder) => {
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.md')))
    expectSameTree(readFileSync(join(folder, name), 'utf8'));
});

test('and for generated pages', () => {
  const block = fc.constantFrom(
    ...['text *a* **b** ~~c~~ `d`  \nmore\\\né😀 &amp; \\*', '# title', 'title\n===', '---', '[ ] task'],
    ...['```erlang x=1\n1> a.\n\na\n```', '~~~~\n```\n~~~~', 'Code:\n\n    code', '| a | b |\n| :- | -: |\n| c | d |'],
    ...['<!-- note -->', '<div>\n```\nx\n```\n</div>', '<pre>\n\n1> a.\n</pre>', 'a <b>c</b>'],
    ...['[a]: /b "c"', '[a] ![b][A] [c](d) <http://e.org>', 'www.a.org a@b.org http://c.org', 'a[^1]'],
  );
  const container = fc.constantFrom(['', ''], ['> ', '> '], ['- ', '  '], ['1. ', '   ']);
  // Within a list, the parsers differ on whether a footnote's paragraphs make the list loose.
  const footnote = fc.subarray([['[^1]: ', '    ']]);
  const nest = (text, [first, rest]) =>
    (first.startsWith('[') ? `Note.\n\n${text}` : text)
      .split('\n')
      .map((line, index) => (index === 0 ? first + line : line ? rest + line : rest.trimEnd()))
      .join('\n');
  const piece = fc
    .tuple(fc.array(block, { minLength: 1, maxLength: 3 }), fc.array(container, { maxLength: 2 }), footnote)
    .map(([blocks, containers, note]) => [...containers, ...note].reduce(nest, blocks.join('\n\n')));
  const page = fc.array(piece, { maxLength: 3 }).map((pieces) => `${pieces.join('\n\nBetween.\n\n')}\n`);
  fc.assert(fc.property(page, expectSameTree), { seed: 4, numRuns: 300 });
});

test('single tildes strike nothing out', () => {
  expect(parseGfm('Use ~p or ~w~n.').children[0].children).toMatchObject([{ type: 'text', value: 'Use ~p or ~w~n.' }]);
});

const parsed = (text) => parsePage({ file: 'a.md', route: 'a.html', text });

test('a definition straight under text counts, and moves no line', () => {
  const text = 'See [a].\n[a]: #b\nMore.\n\n```\ntext\n[c]: #d\n```\n';
  const { children } = parsed(text).tree;
  expect(children.map(({ type, position }) => `${type} ${position.start.line}`)).toEqual([
    'paragraph 1',
    'definition 2',
    'paragraph 3',
    'code 5',
  ]);
  expect(children[0].children[1].type).toBe('linkReference');
  expect(findCodeBlocks(parsed(text)).blocks).toMatchObject([{ fence: '```', text: 'text\n[c]: #d' }]);
});

describe('deep nesting', () => {
  const marks = ['>'.repeat(100_000), '- '.repeat(1000), '1. '.repeat(1000), '['.repeat(1000), '*a '.repeat(1000)];

  test.each(marks.map((text) => [text.slice(0, 6), text]))('of %s is refused in text, but not in code', (_, text) => {
    expect(parsed(`# A\n\n${text}b\n`).problems).toMatchObject([{ line: 3, message: expect.stringMatching('nested') }]);
    expect(parsed(`~~~\n${text}b\n~~~\n`)).toMatchObject({ problems: [], tree: { children: [{ value: `${text}b` }] } });
  });

  test('is not seen in a long list whose items each leave a mark open', () => {
    expect(parsed('- _Name\n'.repeat(300)).problems).toEqual([]);
  });
});

test.each([
  ['```\na\n```\n', false],
  ['```\n```', false],
  ['```\n\n```\n', false],
  ['> ~~~\n> a\n> ~~~~\n', false],
  ['    ```\n', false],
  ['```', true],
  ['```\na\n\n', true],
  ['````\na\n```\n', true],
  ['```\n    ```\n', true],
  ['> ```\n> a\n\ntext\n', true],
  ['- ```\n  a\n- b\n', true],
])('whether the fence of %j is left open: %s', (text, isOpen) => {
  expect(findCodeBlocks(parsed(text)).blocks).toMatchObject([{ isOpen }]);
});
