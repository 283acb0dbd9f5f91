import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isDebianLike } from '../../src/otp/debian.ts';
import { installAdvice } from '../../src/otp/private-otp.ts';
import { erlang, makeBook } from '../support/books.ts';
import { withoutErlang } from '../support/without-erlang.ts';

const page = { 'a.md': erlang('1> a.', 'a') };

test.runIf(isDebianLike())('a failed download says what to do, and leaves nothing behind', async () => {
  const book = makeBook({
    ...page,
    'apt.conf': 'Dir::Etc::SourceList "/dev/null";\nDir::Etc::SourceParts "/dev/null";\n',
  });
  const env = { ...withoutErlang(), APT_CONFIG: book.path('apt.conf') };
  expect(await book.start(['check'], { env }).finished).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/download of Erlang failed.*apt-get install/),
  });
  expect(readdirSync(join(env.XDG_CACHE_HOME, 'erlbook/otp'))).toEqual([]);
});

test('ERLBOOK_NO_DOWNLOAD forbids the download', async () => {
  const env = { ...withoutErlang(), ERLBOOK_NO_DOWNLOAD: '1' };
  expect(await makeBook(page).start(['check'], { env }).finished).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Install Erlang/OTP'),
  });
});

test("elsewhere the advice names that system's command", () => {
  expect(installAdvice({}, 'darwin')).toContain('brew install erlang');
  expect(installAdvice({ ID: 'rocky', ID_LIKE: 'rhel fedora' }, 'linux')).toContain('dnf install erlang');
});
