import { expect, test } from 'vitest';
import { readBlocks } from '../../src/blocks/read-blocks.ts';
import { parsePage } from '../../src/markdown/parse.ts';
import { fence } from '../support/books.ts';

const severities = (text) =>
  readBlocks(parsePage({ file: '/a.md', text }), { root: '/', infix: true, languages: [] }).problems.map(
    ({ severity }) => severity,
  );

test.each([
  '---\nsetup: |\n  import Card from "./card";\n---\n',
  '---\nterminal: xterm\n---\n',
  '---\nterminals: 2\n---\n',
  fence('sh terminal=zsh', 'ls'),
])("what may be another tool's word fails no book: %j", (text) => {
  expect(severities(text)).toEqual(['notice']);
});

test("in erlbook's own comment it is a fault", () => {
  expect(severities(`<!-- erlbook: terminal=zsh -->\n${fence('sh', 'ls')}`)).toEqual(['error']);
});
