import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { erlang, fence, launch, makeBook, messages } from '../support/books.ts';

test('a build deletes only files that it wrote, whatever its manifest says', async () => {
  const book = makeBook({ 'content/a.md': '', 'content/old/b.md': '', 'site/CNAME': 'mine', 'precious.txt': 'mine' });
  await book.build({ check: false });
  const manifest = JSON.parse(book.read('site/.erlbook-manifest.json'));
  book.write('site/.erlbook-manifest.json', { files: [...manifest.files, '../precious.txt'] });
  rmSync(book.path('content/old'), { recursive: true });
  await book.build({ check: false });
  expect(['site/old', 'site/CNAME', 'precious.txt'].map((name) => existsSync(book.path(name)))).toEqual([
    false,
    true,
    true,
  ]);
});

test.each(['.', 'content', 'content/part', 'link', 'theme'])(
  'a build refuses to write into %s, among its sources',
  async (out) => {
    const book = makeBook({ 'content/a.md': 'a', 'content/part/b.md': 'b', 'theme/custom.css': '' });
    symlinkSync('content', book.path('link'));
    const before = book.tree('.');
    await expect(book.build({ check: false, formats: ['markdown'], out })).rejects.toThrow('its sources');
    expect(book.tree('.')).toEqual(before);
  },
);

test("a build does not write over a file of the user's, but does over a site that has lost its manifest", async () => {
  const book = makeBook({ 'content/index.md': 'a', 'notes/index.html': 'mine' });
  expect(await book.run('build', '--no-check', '--out', 'notes')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would be lost'),
  });
  expect(book.tree('notes')).toEqual({ 'index.html': 'mine' });

  await book.build({ check: false });
  book.write('site/.erlbook-manifest.json', 'damaged');
  book.write('content/index.md', 'b');
  expect((await book.build({ check: false })).status).toBe(0);
});

test('a site inside the book is not taken for pages', async () => {
  const book = makeBook({ 'a.md': '# A' });
  for (const _ of [1, 2]) expect((await book.build({ check: false, formats: ['markdown'] })).status).toBe(0);
  expect(existsSync(book.path('site/site'))).toBe(false);
});

test('a failed example, or a write that fails, leaves the last good site whole', async () => {
  const book = makeBook({ 'content/a.md': erlang('1> a.', 'a'), 'content/z.md': '' });
  await book.build();
  const good = book.tree('site');

  book.write('content/a.md', erlang('1> a.', 'b'));
  expect((await book.build()).status).toBe(1);
  expect(book.tree('site')).toEqual(good);

  // A limit on the size of files stands in for a full disk, which takes root to make.
  book.write('content/z.md', 'word '.repeat(100_000));
  const limited = [
    '-c',
    `trap '' XFSZ; ulimit -f 200; exec "$@"`,
    'sh',
    process.execPath,
    packageFile('dist/erlbook.js'),
    'build',
    '--no-check',
  ];
  expect(await launch('sh', limited, { cwd: book.root }).finished).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('EFBIG'),
  });
  expect(book.tree('site')).toEqual(good);
});

/** A script that makes a build signal itself when it has called a function of `fs` for the third file of its site. */
const signalIn = (call, signal) => `const fs = require('node:fs');
const real = fs.${call};
let count = 0;
fs.${call} = (path, ...rest) => {
  real(path, ...rest);
  if (String(path).includes('staging') && ++count === 3) process.kill(process.pid, '${signal}');
};`;

test.each([
  ['SIGINT', 'writeFileSync', 'New'],
  ['SIGINT', 'renameSync', 'New'],
  ['SIGKILL', 'writeFileSync', 'Old'],
])('%s in the middle of writing the site, after %s, leaves a whole one', async (signal, call, title) => {
  const book = makeBook(
    Object.fromEntries(Array.from({ length: 6 }, (_, number) => [`content/${number}.md`, 'Text.'])),
  );
  const titles = () =>
    new Set(
      readdirSync(book.path('site'))
        .filter((name) => /^\d+\.html$/.test(name))
        .map((name) => /class="book"[^>]*>(\w+)/.exec(book.read(`site/${name}`))[1]),
    );
  book.write('erlbook.json', { title: 'Old' });
  await book.build({ check: false });

  book.write('erlbook.json', { title: 'New' });
  book.write('signal.cjs', signalIn(call, signal));
  const run = book.start(['build', '--no-check'], { env: { NODE_OPTIONS: '--require ./signal.cjs' } });
  await run.finished;
  expect([run.child.signalCode, ...titles()]).toEqual([signal, title]);

  await book.build({ check: false });
  expect(titles()).toEqual(new Set(['New']));
  expect(readdirSync(book.path('site')).filter((name) => name.includes('staging'))).toEqual([]);
});

test('file= cannot leave the scratch folder, nor include= the project, by .. or by a link', async () => {
  const outside = makeBook({ 'secret.txt': 'secret' });
  const book = makeBook({ 'erlbook.json': {} });
  symlinkSync(outside.root, book.path('link'));
  const links = fence(
    'console run',
    `$ ln -s ${outside.root} folder; ln -s ${outside.path('new')} dangling; ln -s ${outside.path('secret.txt')} m.erl`,
  );
  const files = ['../up', outside.path('absolute'), 'folder/through', 'dangling'].map((name) =>
    fence(`text file=${name}`, 'x'),
  );
  const includes = ['link/secret.txt', outside.path('secret.txt'), '../x', '/dev/zero'].map((path) =>
    fence(`text include=${path}`),
  );
  book.write(
    'a.md',
    [links, ...files, ...includes, erlang('-module(m).', 'f() -> 1.'), erlang("-module('../m').", 'f() -> 1.')].join(
      '',
    ),
  );

  const report = await book.check({ paths: ['a.md'] });
  expect(messages(report)).toEqual(Array(8).fill(expect.stringContaining('leads out of')));
  expect(report.examples.at(-1).status).toBe('failed');
  expect(outside.tree('.')).toEqual({ 'secret.txt': 'secret' });
});

test("build --no-check runs none of the book's code, and chapters need no Erlang", async () => {
  const book = makeBook();
  const write = `file:write_file("${book.path('ran')}", "")`;
  book.write('content/a.md', erlang(`1> ${write}.`) + fence('console run', `$ touch ${book.path('ran')}`));
  expect((await book.start(['build', '--no-check'], { env: { ERLBOOK_ERL: '/no/erl' } }).finished).status).toBe(0);

  book.write('erlbook.json', { modules: ['src/*.erl'] });
  book.write(
    'src/m.erl',
    `-module(m).\n-on_load(f/0).\n-export([parse_transform/2]).\nf() -> ${write}.\nparse_transform(Forms, _) -> f(), Forms.\n`,
  );
  book.write('src/n.erl', '-module(n).\n-compile({parse_transform, m}).\n');
  expect((await book.build({ check: false })).status).toBe(0);
  expect(existsSync(book.path('ran'))).toBe(false);
});
