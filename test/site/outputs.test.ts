import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { erlang, fence, makeBook, messages } from '../support/books.ts';

const awkward = ['.SH not a section', "'quoted", 'a \\fB backslash'];
const book = makeBook({
  'erlbook.json': { title: 'Tools', modules: ['monoid', 'infix'] },
  'content/index.md': `# Start\n\nSee [the tool](sub/tool.md#options) and \`monoid:fold/2\`.\n\n${fence('erlang hidden', '1> secret.')}${fence('erlang include=t.txt timeout=3')}`,
  'content/t.txt': '1> included.\n',
  'content/sub/tool.md': `---\nman: 1\ndescription: does things\n---\n# tool\n\n${awkward.join('\n').replace('\\', '\\\\')}\nGröße λ.[^n]\n\n## Synopsis\n\n**tool** _FILE_\n\n## Options\n\n### Empty\n\n### Listed\n\n- one\n\n  1. nested\n\n  more\n-\n\n> [!NOTE]\n> Noted.\n\n| .Flag | Means |\n| - | -: |\n| \`_\` | T} ${'long '.repeat(9)} |\n| = | |\n\n${fence('text', ...awkward, '', '\ttab')}${erlang('1> a.', 'a')}[^n]: A note.\n`,
});
const mandoc = (file, ...args) =>
  spawnSync(process.env.TEST_MANDOC, [...args, book.path('site/man', file)], { encoding: 'utf8' });
const rendered = (file) => mandoc(file, '-T', 'utf8').stdout.replace(/.[\b]/g, '');

beforeAll(async () =>
  expect(await book.json('build', '--no-check', '--format', 'html,man,markdown')).toMatchObject({ status: 0 }),
);

test('modules and marked pages become man pages that mandoc finds no fault with', () => {
  const files = Object.keys(book.tree('site/man'));
  expect(files).toEqual(['man1/tool.1', 'man3/infix.3erl', 'man3/monoid.3erl']);
  for (const file of files)
    expect(mandoc(file, '-T', 'lint', '-W', 'warning')).toMatchObject({ status: 0, stdout: '' });
});

test("a man page has the usual sections, and the author's text stays text", () => {
  const text = rendered('man1/tool.1');
  expect(text.match(/^[A-Z]+$/gm)).toEqual(['NAME', 'SYNOPSIS', 'DESCRIPTION', 'OPTIONS', 'NOTES']);
  for (const line of awkward) expect(text.split(line)).toHaveLength(3);
  for (const part of ['tool - does things', 'Größe λ.[1]', '.Flag', 'T} long', '1> a.']) expect(text).toContain(part);
  expect(rendered('man3/monoid.3erl')).toMatch(/FUNCTIONS.*fold\(Monoid, Values\).*-spec fold/s);
});

test('each page has a copy in plain Markdown, to which it and llms.txt link', () => {
  expect(book.read('site/index.md')).toBe(
    '# Start\n\nSee [the tool](sub/tool.md#options) and [`monoid:fold/2`](monoid.md#fold/2).\n\n```erlang\n1> included.\n```\n',
  );
  expect(book.read('site/monoid.md')).toContain('<a id="fold/2"></a>');
  expect(book.read('site/sub/tool.html')).toContain('<a href="tool.md">View as Markdown</a>');
  expect(book.read('site/llms.txt')).toMatch(/^# Tools\n.*- \[tool\]\(sub\/tool.md\): does things\n\n## Modules\n/s);
});

test('building only man pages leaves the site that is there', async () => {
  await book.build({ check: false, formats: ['man'] });
  expect(book.tree('site')).toHaveProperty(['index.html']);
});

test('two pages that would be one man page are an error', async () => {
  const twins = makeBook({ 'a/tool.md': '---\nman: 1\n---\n', 'tool/README.md': '---\nman: 1\n---\n' });
  expect(messages(await twins.build({ check: false, formats: ['man'] })).join()).toContain(
    'becomes man/man1/tool.1 too',
  );
});
