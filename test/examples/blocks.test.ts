import { expect, test } from 'vitest';
import { erlang, fence, makeBook, messages, release } from '../support/books.ts';
import { checkPage, statuses } from '../support/pages.ts';

const right = ['1> a.', 'a'];

test.each([
  ['any letter case', fence('ERL', ...right), 'passed'],
  ['no label, with a numbered prompt', fence('', ...right), 'passed'],
  ['no label, with a bare prompt', fence('', '> a.', 'a'), 'skipped'],
  ['no label, with a module', fence('', '-module(m).', 'f() -> 1.'), 'passed'],
  ['another language', fence('text', ...right), 'skipped'],
  ['indentation', '    1> a.\n    a\n', 'passed'],
  ['a quote in a list', '- > ```erlang\n  > 1> a.\n  > a\n  > ```\n', 'passed'],
  ['a footnote', '[^1]: Note.\n\n    ```erlang\n    1> a.\n    a\n    ```\n', 'passed'],
  ['a longer fence around it', `\`\`\`\`markdown\n${erlang(...right)}\`\`\`\`\n`, ''],
  ['ignore', fence('erlang ignore', ...right), 'skipped'],
  ["mdBook's commas", fence('erlang,ignore', ...right), 'skipped'],
  ['a comment above', `<!-- erlbook: ignore -->\n\n${erlang(...right)}${erlang(...right)}`, 'skipped passed'],
  [
    'front matter',
    `---\nignore: true\n---\n${erlang(...right)}${fence('erlang ignore=false', ...right)}`,
    'skipped passed',
  ],
  [
    'releases',
    [`${release}+`, `${release + 1}+`, `25..${release}`, '20..24']
      .map((range) => fence(`erlang otp=${range}`, ...right))
      .join(''),
    'passed skipped passed skipped',
  ],
  [
    'applications',
    fence('erlang requires=stdlib,kernel', ...right) + fence('erlang requires=stdlib,nothing', ...right),
    'passed skipped',
  ],
])('a block with %s', async (_, markdown, expected) => {
  expect(await statuses(markdown)).toBe(expected);
});

test.each([
  [fence('erlang ingore', ...right), 'warning', 'Did you mean ignore?'],
  [`---\ntimout: 3\n---\n`, 'warning', 'Did you mean timeout?'],
  [fence('erlnag', ...right), 'warning', 'Did you mean erlang?'],
  ['<!-- erlbook: ignore -->\n\nText.\n', 'warning', 'no code block follows'],
  ['```erlang\n1> a.\na\n', 'warning', 'never closed'],
  [`<details>\n${erlang(...right)}</details>`, 'error', 'Put a blank line before it'],
  [fence('erlang timeout=soon', ...right), 'error', 'timeout=30'],
  [fence('erlang compile_fail', 'f() -> ...'), 'error', 'needs a whole module'],
  [fence('python run', 'print(1)'), 'error', 'nothing to run'],
  ['---\ntitle: a: b\n---\n', 'error', 'front matter is not valid'],
])('%j is reported', async (markdown, severity, text) => {
  expect((await checkPage(markdown)).problems).toMatchObject([{ severity, message: expect.stringContaining(text) }]);
});

test("other tools' markers pass in silence", async () => {
  expect((await checkPage(fence('erlang {1,3} showLineNumbers', ...right))).problems).toEqual([]);
});

test('includes are checked at their own lines, whole or by region', async () => {
  const book = makeBook({
    'erlbook.json': { languages: ['Eshell'] },
    'a.md':
      fence('erlang include=src/m.erl') +
      fence('eshell include=src/t.txt#two') +
      fence('erlang include=src/t.txt#three') +
      fence('erlang include=gone.erl'),
    'src/m.erl': '-module(m).\n-export([f/0]).\nf() -> 1.\n',
    'src/t.txt': '1> wrong.\n%% ANCHOR: two\n1> m:f().\n2\n%% ANCHOR_END: two\n',
  });
  const report = await book.json('check');
  expect(report.examples).toMatchObject([
    { file: 'src/m.erl', line: 1, status: 'passed' },
    { file: 'src/t.txt', line: 3, status: 'failed' },
  ]);
  expect(messages(report)).toEqual([
    expect.stringMatching(/^a.md:9 .*no region three/),
    expect.stringMatching(/^a.md:13 there is no file gone.erl/),
  ]);
});
