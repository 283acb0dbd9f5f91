import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { isDebianLike } from '../../src/otp/debian.ts';
import { erlang, fence, makeBook } from '../support/books.ts';
import { withoutErlang } from '../support/without-erlang.ts';

const page = { 'a.md': erlang('1> a.', 'a') };

test.runIf(isDebianLike())(
  'two first runs at once share one private OTP, which gains what a page requires',
  async () => {
    const env = withoutErlang();
    const runs = await Promise.all([1, 2].map(() => makeBook(page).start(['check'], { env }).finished));
    expect(runs).toMatchObject([{ status: 0, stderr: expect.stringContaining('no erl on PATH') }, { status: 0 }]);
    expect(readdirSync(join(env.XDG_CACHE_HOME, 'erlbook/otp'))).toHaveLength(1);

    const demanding = makeBook({
      'a.md': `---\nrequires: tools\n---\n${erlang('1> application:load(tools).', 'ok')}`,
    });
    expect((await demanding.start(['check'], { env }).finished).stdout).toMatch(/^1 passed/);
  },
);

test.runIf(isDebianLike())('the private OTP gains what examples use without requires=, once it may', async () => {
  const env = withoutErlang();
  const module = (...forms) => erlang('-module(m).', '-export([f/0]).', ...forms) + erlang('1> m:f().', 'true');
  const book = makeBook({
    'calls.md': erlang('1> is_list(snmp:module_info()).', 'true'),
    'starts.md': erlang('1> application:load(ssh).', 'ok'),
    'module.md': module('f() -> is_list(eldap:module_info()).'),
    'header.md': module('-include_lib("eunit/include/eunit.hrl").', 'f() -> true.'),
    'command.md': fence(
      'console run',
      `$ erl -noshell -eval 'erlang:display(is_list(xref:module_info())), halt().'`,
      'true',
    ),
    'plain.md': erlang('1> a.', 'a'),
  });
  async function check(more = {}) {
    const { stdout, stderr } = await book.start(['check', '--reporter', 'json'], { env: { ...env, ...more } }).finished;
    const { examples } = JSON.parse(stdout);
    return { reasons: examples.flatMap(({ reason }) => reason ?? []), stderr };
  }
  await book.start(['check', 'plain.md'], { env }).finished;
  // An earlier erlbook unpacked no headers.
  const eunitHeaders = globSync('erlbook/otp/*/lib/eunit-*/include', {
    cwd: env.XDG_CACHE_HOME,
    absolute: true,
    onlyDirectories: true,
  });
  expect(eunitHeaders).toHaveLength(1);
  rmSync(eunitHeaders[0], { recursive: true });

  book.write('.apt.conf', 'Dir::Etc::SourceList "/dev/null";\nDir::Etc::SourceParts "/dev/null";\n');
  for (const hindrance of [{ ERLBOOK_NO_DOWNLOAD: '1' }, { APT_CONFIG: book.path('.apt.conf') }])
    expect((await check(hindrance)).reasons).toEqual(Array(6).fill(expect.stringContaining('which is not installed')));

  expect(await check()).toMatchObject({ reasons: [], stderr: expect.stringContaining('Adding') });
  expect(await check()).toMatchObject({ reasons: [], stderr: '' });

  const measured = ['-module(b).', '-export([benchmarks/0, f/1]).', 'benchmarks() -> {1, [f]}.'];
  book.write('bench.md', fence('erlang bench', ...measured, 'f(_) -> [_ | _] = yecc:module_info(), ok.'));
  const bench = await book.start(['bench', 'bench.md'], { env }).finished;
  expect(bench).toMatchObject({ status: 0, stderr: expect.stringContaining('Adding parsetools') });
});
