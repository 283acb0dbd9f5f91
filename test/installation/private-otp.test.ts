import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isDebianLike } from '../../src/otp/debian.ts';
import { erlang, makeBook } from '../support/books.ts';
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
