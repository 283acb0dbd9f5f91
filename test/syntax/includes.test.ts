import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { erlang, fence, makeBook, messages } from '../support/books.ts';

const places = ({ examples }) => examples.map(({ file, line, status }) => `${file}:${line} ${status}`);

test('code is included whole, by lines and by anchors, and an escaped directive stays text', async () => {
  const parts = ['', ':2', ':2:', '::2', ':2:4', ':mid'];
  const book = makeBook({
    'erlbook.json': {},
    'content/index.md': [
      ...parts.map((part) => fence('text', `{{#include a.txt${part}}}`)),
      fence('text', 'f() ->', '  {{ #include a.txt::2 }};', '\\{{#include a.txt}}'),
      'Say \\{{#include a.txt}}, `{{#include a.txt}}` or `\\{{#include a.txt}}` for {{#include a.txt:1}}.\n\n',
      '<!-- {{#include absent.md}} -->\n',
    ].join(''),
    'content/a.txt': 'a\nb\n%% ANCHOR: mid\nc\n%% ANCHOR_END: mid\nd\n',
  });
  expect(await book.build({ check: false, formats: ['markdown'] })).toMatchObject({ problems: [], notices: [] });
  const copy = book.read('site/index.md');
  expect([...copy.matchAll(/```text\n(.*?)\n```/gs)].map(([, text]) => text.split('\n').join())).toEqual([
    ...['a,b,c,d', 'b', 'b,c,d', 'a,b', 'b,c', 'c'],
    'f() ->,  a,  b;,{{#include a.txt}}',
  ]);
  expect(copy).toContain('Say {{#include a.txt}}, `{{#include a.txt}}` or `{{#include a.txt}}` for a.');
});

test('included examples share the shell of the page, and are checked and updated where they are written', async () => {
  const book = makeBook({
    'erlbook.json': {},
    'content/SUMMARY.md': '[Start](index.md)\n',
    'content/index.md': `---\ntitle: A\n---\n${erlang('1> X = 1.', '1')}- {{#include parts/one.md}}\n\n${erlang('4> Y.', '0')}`,
    'content/parts/one.md': `---\ntitle: B\n---\nOne.\n\n${erlang('2> Y = X + 1.', '3')}{{#include two.md}}\n`,
    'content/parts/two.md': erlang('{{#include three.txt}}'),
    'content/parts/three.txt': '3> Y * 2.\n5\n',
  });
  expect(places(await book.check()).sort()).toEqual([
    'content/index.md:12 failed',
    'content/index.md:5 passed',
    'content/parts/one.md:7 failed',
    'content/parts/three.txt:1 failed',
  ]);
  expect(await book.check({ update: true })).toMatchObject({ problems: [], summary: { passed: 4, failed: 0 } });
  expect(book.read('content/parts/one.md')).toContain(`${erlang('2> Y = X + 1.', '2')}{{#include two.md}}`);
  await book.build({ strict: true });
  expect(book.read('site/index.html')).toMatch(/<li>\s*<p>One.<\/p>\s*<figure.*?Verified.*?Verified.*?<\/li>/s);
  expect(Object.keys(book.tree('site')).filter((name) => name.startsWith('parts'))).toEqual([]);

  book.write('content/parts/two.md', erlang('3> Y.', '7'));
  expect(places(await book.check())).toContain('content/parts/two.md:2 failed');
});

test('--update neither moves lines that are included by number, nor writes across files', async () => {
  const files = {
    'a.md': erlang('{{#include a.txt:1:2}}') + erlang('1> two.', '{{#include a.txt:2}}'),
    'a.txt': '1> io:format("a~n").\none\n',
  };
  const book = makeBook(files);
  expect(messages(await book.check({ update: true })).join()).toMatch(/several files.*by their numbers/);
  for (const [name, text] of Object.entries(files)) expect(book.read(name)).toBe(text);
});

test('an include that cannot be filled in is reported at its own line', async () => {
  const targets = ['absent.md', '../../a.md', 'link.md', 'a.txt:9', 'a.txt:x', 'loop.txt', 'twice0.txt'];
  const twice = Array.from({ length: 30 }, (_, n) => [
    `content/twice${n}.txt`,
    `{{#include twice${n + 1}.txt}}`.repeat(2),
  ]);
  const book = makeBook({
    'erlbook.json': {},
    'content/index.md': erlang('{{#include absent.erl}}') + targets.map((name) => `{{#include ${name}}}\n`).join(''),
    'content/a.txt': 'a\n',
    'content/loop.txt': 'a\n{{#include loop.txt}}\n',
    ...Object.fromEntries(twice),
    'content/twice30.txt': 'a',
  });
  symlinkSync(makeBook({ 'a.md': 'Outside.' }).path('a.md'), book.path('content/link.md'));
  expect(messages(await book.check({ paths: ['content/index.md'] }))).toEqual(
    [
      'index.md:2 there is no file absent.erl',
      'index.md:5 there is no file absent.md',
      'index.md:6 there is no file ../../a.md',
      'index.md:7 .* leads out of the project',
      'index.md:8 the include takes no lines',
      'index.md:9 a.txt has no region x',
      'loop.txt:2 loop.txt includes itself',
      'twice\\d+.txt:1 the page includes more than',
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('an include of a missing file stays text, and is a warning only on a line of its own', async () => {
  const book = makeBook({
    'erlbook.json': {},
    'content/index.md': `Write {{#include a.rs}} there.\n\n- {{#include b.md}}\n\n${erlang('{{#include c.erl}}')}`,
  });
  const { problems, notices } = await book.build({ check: false });
  expect(problems.map(({ line, severity }) => `${line} ${severity}`)).toEqual(['3 warning', '6 warning']);
  expect(notices.map(({ line }) => line)).toEqual([1]);
  expect(book.read('site/index.html')).toMatch(/\{\{#include a.rs\}\}.*\{\{#include b.md\}\}/s);
});
