import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build } from '../../src/index.ts';
import { packageFile } from '../../src/installation.ts';
import { erlang, makeBook, messages } from '../support/books.ts';

const options = { check: false, allowPlugins: true };

const plugin = (body) => `import { visit } from 'unist-util-visit';
export default (options) => (tree, file) => { ${body} };`;

function bookWith(settings, files) {
  const book = makeBook({ 'erlbook.json': settings, ...files });
  symlinkSync(packageFile('node_modules'), book.path('node_modules'));
  return book;
}

test('plugins from npm add syntax and change the HTML, and examples inside their syntax are checked', async () => {
  const book = bookWith(
    {
      remarkPlugins: ['remark-directive', ['./boxes.mjs', { tag: 'aside' }]],
      rehypePlugins: [['rehype-external-links', { rel: ['nofollow'] }]],
    },
    {
      'boxes.mjs': plugin("visit(tree, 'containerDirective', (node) => { node.data = { hName: options.tag }; });"),
      'a.md': `# A\n\n[out](https://example.org)\n\n:::box\n${erlang('1> 1 + 1.', '2')}:::\n`,
    },
  );
  expect(await book.build({ formats: ['markdown'] })).toMatchObject({ status: 0, summary: { passed: 1 } });
  expect(book.read('site/a.html')).toMatch(/<aside><figure class="code".*Verified.*<\/aside>/s);
  expect(book.read('site/a.html')).toContain('<a href="https://example.org" rel="nofollow">');
  expect(book.read('site/a.md')).toContain(':::box');
});

test('without a check, plugins run only when they are allowed', async () => {
  const book = bookWith({ remarkPlugins: ['./p.mjs'] }, { 'p.mjs': 'throw new Error("it ran");', 'a.md': '# A' });
  await expect(build(book.root, { check: false })).rejects.toThrow('add --allow-plugins');
  await expect(build(book.root, options)).rejects.toThrow('the plugin ./p.mjs cannot be loaded (it ran)');
});

test.each([
  ['is missing', 'remark-absent', '', 'npm install --save-dev remark-absent'],
  ['is in a missing package', '@a/absent/b.js', '', /--save-dev @a\/absent$/],
  ['is named without ./', 'p.mjs', plugin(''), 'write "./p.mjs"'],
  ['exports none', './p.mjs', 'export const a = 1;', 'is no unified plugin'],
  ['throws', './p.mjs', plugin('throw new Error("broken");'), /a plugin failed on this page.*broken/s],
])('a plugin that %s stops the build, and says so', async (_, name, code, message) => {
  const book = bookWith({ rehypePlugins: [name] }, { 'p.mjs': code, 'a.md': '# A' });
  await expect(build(book.root, options)).rejects.toThrow(message);
});

test("a plugin's messages are in the report", async () => {
  const code = plugin("const [a, b, c] = tree.children; file.info('a', a); file.message('b', b); file.fail('c', c);");
  const book = bookWith({ remarkPlugins: ['./p.mjs'] }, { 'p.mjs': code, 'a.md': '# A\n\nB\n\nC\n' });
  expect(await book.build(options)).toMatchObject({
    notices: [{ line: 1, message: 'a' }],
    problems: [
      { line: 3, severity: 'warning', message: 'b' },
      { line: 5, severity: 'error', message: 'c' },
    ],
  });
});

test('an example that a plugin has changed is not shown as verified', async () => {
  const code = plugin("visit(tree, 'code', (node) => { node.value = node.value.replace('2', '3'); });");
  const book = bookWith({ remarkPlugins: ['./p.mjs'] }, { 'p.mjs': code, 'a.md': erlang('1> 1 + 1.', '2') });
  expect(messages(await book.build())).toEqual([expect.stringContaining('a.md:1 a plugin wrote or changed this code')]);
  expect(book.read('site/a.html')).not.toContain('Verified');
});

test('what a plugin reads is not hidden by the cache', async () => {
  const code = `import { readFileSync } from 'node:fs';
${plugin("tree.children.push({ type: 'text', value: readFileSync(file.dirname + '/word', 'utf8') });")}`;
  const book = bookWith({ rehypePlugins: ['./p.mjs'] }, { 'p.mjs': code, 'a.md': '# A' });
  for (const word of ['heron', 'grebe']) {
    book.write('word', word);
    await build(book.root, options);
    expect(book.read('site/a.html')).toContain(word);
  }
});
