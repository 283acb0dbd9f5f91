import { chmodSync, existsSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { findOtps } from '../../src/otp/find-otp.ts';
import { findOnPath, identifyOtp } from '../../src/otp/otp.ts';
import { erlang, launch, makeBook } from '../support/books.ts';

const [otp] = await findOtps([], [], () => {});

function writeScript(book: ReturnType<typeof makeBook>, name: string, text: string): void {
  book.write(name, `#!/bin/sh\n${text}\n`);
  chmodSync(book.path(name), 0o755);
}

test('a relative ERL_LIBS, and a link to a shim that chooses by the folder, work as they do for erl', async () => {
  const book = makeBook({
    'a.md': erlang('1> filename:basename(code:lib_dir(tide)).', '"tide-1"'),
    'libs/tide-1/ebin/tide.app': '{application, tide, []}.',
    '.tool-versions': otp.erl,
  });
  writeScript(book, 'manager/run', '[ -f .tool-versions ] && exec "$(cat .tool-versions)" "$@"');
  symlinkSync('manager/run', book.path('erl'));
  const { stdout } = await book.start(['check', '--erl', './erl'], { env: { ERL_LIBS: 'libs' } }).finished;
  expect(stdout).toContain('1 passed, 0 failed');
});

test('relative paths in ERL_FLAGS start where erlbook does, and the cache sees what is there', async () => {
  const book = makeBook({
    'a.md': erlang('1> application:load(tide), application:get_all_env(tide).', '[{sea,north}]'),
    'my ebin/tide.app': '{application, tide, []}.',
    'sys.config': '[{tide, [{sea, north}]}].',
  });
  const env = { ERL_FLAGS: '-pa absent "my ebin" -config sys' };
  const summary = async () => (await book.start(['check'], { env }).finished).stdout;
  expect(await summary()).toContain('1 passed, 0 failed');
  book.write('my ebin/tide.app', '{application, tide, [{env, [{depth, 1}]}]}.');
  expect(await summary()).toContain('0 passed, 1 failed');
});

test('a wrapper that starts the same Erlang everywhere is kept', async () => {
  const book = makeBook();
  writeScript(book, 'erl', `exec "${otp.erl}" "$@"`);
  expect((await identifyOtp(book.path('erl'))).erl).toBe(book.path('erl'));
});

test.runIf(existsSync('/proc/self'))('stray programs are ended where grep has no -z, as on Alpine', async () => {
  const book = makeBook({ 'scratch/file': '' });
  writeScript(book, 'bin/grep', `case $1 in -*z*) exit 2 ;; esac\nexec "${findOnPath('grep')}" "$@"`);
  const stray = launch('sleep', ['600'], { env: { ERLBOOK_OWNER: book.path('scratch/1') } });
  onTestFinished(() => void stray.child.kill());
  const env = { PATH: book.path('bin') + delimiter + process.env.PATH };
  await launch('/bin/sh', [packageFile('src/otp/janitor.sh'), book.path('scratch')], { env }).finished;
  await expect.poll(() => stray.child.signalCode).toBe('SIGKILL');
});
