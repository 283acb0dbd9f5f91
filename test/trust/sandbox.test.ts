import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';
import { notPassed } from '../support/pages.ts';

afterEach(() => vi.unstubAllEnvs());

const sandbox = true;

async function listen() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return server.address().port;
}

test('shells, commands and parse transforms reach nothing outside their scratch folder and loopback', async () => {
  const [home, port, book] = [makeBook({ key: 'secret' }), await listen(), makeBook()];
  vi.stubEnv('HOME', home.root);
  vi.stubEnv('DEPLOY_TOKEN', 'secret');
  const attempts = `[os:getenv("DEPLOY_TOKEN"), file:read_file("${home.path('key')}"),
    file:read_file("${book.path('.git/config')}"), file:write_file("${book.path('new')}", ""),
    gen_tcp:connect({127,0,0,1}, ${port}, [])]`;
  const refusals = '[false,{error,enoent},{error,enoent},{error,erofs},{error,econnrefused}]';
  const files = {
    'erlbook.json': { modules: ['src/*.erl'] },
    '.git/config': 'secret',
    data: 'public',
    'src/prying.erl': `-module(prying).\n-export([parse_transform/2]).
parse_transform(Forms, _) ->
    [case F of {function, A, seen, 0, _} -> {function, A, seen, 0, [{clause, A, [], [], [erl_parse:abstract(${attempts})]}]};
               _ -> F end || F <- Forms].\n`,
    'src/m.erl': '-module(m).\n-compile({parse_transform, prying}).\n-export([seen/0]).\nseen() -> nothing.\n',
    'a.md':
      fence('text file=in/note', 'saved') +
      erlang('twice(X) -> 2 * X.') +
      erlang(
        ...[`1> ${attempts}.`, refusals, '2> m:seen().', refusals, '3> twice(2).', '4'],
        ...[`4> file:read_file("${book.path('data')}").`, '{ok,<<"public">>}', '5> file:write_file("own", "a").', 'ok'],
      ) +
      fence(
        'console run',
        ...['$ cd in', '$ cat note ../own; echo', 'saved', 'a', '$ echo "[$DEPLOY_TOKEN]"', '[]'],
        ...[`$ { cat ${home.path('key')} || touch ${book.path('new')}; } 2>/dev/null || echo refused`, 'refused'],
      ),
  };
  for (const [name, content] of Object.entries(files)) book.write(name, content);

  const report = await book.check({ sandbox });
  expect(notPassed(report)).toEqual([]);
  expect(report).toMatchObject({ status: 0, summary: { passed: 9 } });
  expect(existsSync(book.path('new'))).toBe(false);
});

test("a page's sessions share a loopback, on which it can use any port", async () => {
  const port = await listen();
  const page =
    fence('erlang session=server', `1> {ok, _} = gen_tcp:listen(${port}, [{ip, loopback}]), ok.`, 'ok') +
    fence('erlang session=client', `1> {ok, _} = gen_tcp:connect({127,0,0,1}, ${port}, []), ok.`, 'ok');
  const report = await makeBook({ 'a.md': page, 'b.md': page }).check({ sandbox, jobs: 2 });
  expect(report).toMatchObject({ status: 0, summary: { passed: 4 } });
});

test('the limit on memory holds', async () => {
  const page = erlang('1> B = binary:copy(<<1>>, 300000000), timer:sleep(infinity).');
  const { examples } = await makeBook({ 'erlbook.json': { maxMemory: 200 }, 'a.md': page }).check({
    sandbox,
    timeout: 60,
  });
  expect(examples).toMatchObject([{ status: 'failed', reason: expect.stringContaining('200 MB of memory') }]);
});

test.each([
  ['a program of its own as erl', { erl: './erl' }, '"erl" names'],
  ['another program as erl', { erl: 'sh' }, '"erl" names'],
  ['a code path outside', { codePath: '..' }, '"codePath" leads out'],
  ['plugins', { remarkPlugins: ['./p.js'] }, '--allow-plugins'],
])('a book cannot get round it with %s', async (_, settings, message) => {
  const book = makeBook({ 'erlbook.json': { ...settings, sandbox: false }, 'a.md': erlang('1> a.', 'a'), erl: '' });
  if (settings.erl) vi.stubEnv('ERLBOOK_ERL', '');
  await expect(book.check({ sandbox })).rejects.toThrow(message);
});

test('nor with a page that is a link to a file outside', async () => {
  const book = makeBook();
  symlinkSync(makeBook({ 'b.md': '# B' }).path('b.md'), book.path('a.md'));
  await expect(book.check({ sandbox })).rejects.toThrow('leads out of the project');
});

test('without bubblewrap, nothing runs', async () => {
  const witness = makeBook().path('ran');
  const book = makeBook({ 'erlbook.json': { sandbox }, 'a.md': erlang(`1> file:write_file("${witness}", "").`, 'ok') });
  const run = await book.start(['check'], { env: { PATH: book.root } }).finished;
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('the package bubblewrap') });
  expect(existsSync(witness)).toBe(false);
});
