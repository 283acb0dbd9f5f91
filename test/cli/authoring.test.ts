import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { erlang, fence, launch, makeBook, waitFor } from '../support/books.ts';

test('init and new make a book that builds without a warning', async () => {
  const book = makeBook();
  await book.run('init');
  await book.run('new', 'Größe & [maps]/lists');
  expect(await book.build({ strict: true })).toMatchObject({ status: 0, summary: { passed: 2 } });
  expect(book.read('site/index.html')).toContain('Größe &#38; [maps]/lists</a>');
});

test('init and new replace nothing', async () => {
  const book = makeBook({ 'content/funs.md': 'mine' });
  await book.run('init');
  expect([(await book.run('init')).status, (await book.run('new', 'Funs')).status]).toEqual([2, 2]);
  expect(book.tree('content')).toEqual({ 'funs.md': 'mine' });
});

test("new keeps the summary's line ends", async () => {
  const book = makeBook({ 'SUMMARY.md': '# Summary\r\n\r\n- [A](a.md)', 'a.md': '' });
  await book.run('new', 'B');
  expect(book.read('SUMMARY.md')).toBe('# Summary\r\n\r\n- [A](a.md)\r\n- [B](b.md)\r\n');
});

test("a README can call its library in rebar3's folders, with no settings", async () => {
  const book = makeBook({ 'rebar.config': '', 'README.md': erlang('1> lib:f().', '1') });
  const ebin = book.path('_build/default/lib/lib/ebin');
  const compile = (value) => {
    book.write(
      'make.md',
      fence('erlang file=lib.erl', '-module(lib).', '-export([f/0]).', `f() -> ${value}.`) +
        fence('console run', `$ mkdir -p ${ebin} && erlc -o ${ebin} lib.erl`),
    );
    return book.check({ paths: ['make.md'] });
  };
  await compile(1);
  expect((await book.check({ paths: ['README.md'] })).status).toBe(0);
  await compile(2);
  expect((await book.check({ paths: ['README.md'] })).status).toBe(1);
});

test('on a terminal the progress line names an example that runs long, unless NO_COLOR is set', async () => {
  const book = makeBook();
  book.write('a.md', erlang(`1> file:write_file("${book.path('.began')}", ""), ${waitFor(book.path('.go'))}.`, 'true'));
  const command = `'${process.execPath}' '${packageFile('dist/erlbook.js')}' check --no-cache --timeout 600`;
  const args =
    process.platform === 'darwin' ? ['-q', '/dev/null', 'sh', '-c', command] : ['-qec', command, '/dev/null'];
  const onTerminal = (NO_COLOR) => launch('script', args, { cwd: book.root, env: { TERM: 'xterm', NO_COLOR } });

  const plain = onTerminal('1');
  await expect.poll(() => existsSync(book.path('.began'))).toBe(true);
  const live = onTerminal(undefined);
  await expect.poll(() => live.stdout).toContain('a.md:2  file:write_file(');
  book.write('.go', '');
  await live.finished;
  expect((await plain.finished).stdout).toMatch(/^1 passed[ -~·]*\s*$/);
});
