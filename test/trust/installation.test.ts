import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { isDebianLike } from '../../src/otp/debian.ts';
import { installAdvice } from '../../src/otp/private-otp.ts';
import { erlang, launch, makeBook } from '../support/books.ts';

/** An environment with every program of this machine but Erlang's, and a cache of its own. */
function withoutErlang() {
  const home = makeBook();
  mkdirSync(home.path('bin'));
  const programs = new Map(
    process.env.PATH.split(delimiter)
      .filter(existsSync)
      .reverse()
      .flatMap((folder) => readdirSync(folder).map((name) => [name, join(folder, name)])),
  );
  for (const [name, path] of programs) if (!/^(?:erlc?|escript)$/.test(name)) symlinkSync(path, home.path('bin', name));
  return { PATH: home.path('bin'), ERLBOOK_ERL: undefined, XDG_CACHE_HOME: home.path('cache') };
}

describe('with no Erlang', () => {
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
});

/** A repository of the working tree as it is. Packing in place would rebuild dist/ under the other tests. */
function repository() {
  const { root } = makeBook();
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  const files = git(packageFile(), 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(packageFile(name))))
    cpSync(packageFile(file), join(root, file));
  git(root, 'init', '-q');
  git(root, 'add', '-A');
  git(
    root,
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'All',
  );
  return root;
}

async function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = await launch(program, args, { cwd, env: { NODE_ENV: undefined } }).finished;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

async function tarball() {
  const root = repository();
  symlinkSync(packageFile('node_modules'), join(root, 'node_modules'));
  return join(root, (await succeed(root, 'npm', 'pack', '--silent')).trim().split('\n').at(-1));
}

test.each([
  ['npm pack', tarball],
  ['a git URL', () => `git+file://${repository()}`],
])('installed from %s, init, check and build work, and so does the API with its types', async (_, source) => {
  const project = makeBook({
    'package.json': { type: 'module' },
    'use.ts':
      "import { check, desugar } from 'erlbook';\nimport { rehypeErlang } from 'erlbook/plugins';\nconst passed: number = (await check()).summary.passed;\nexport const all = [passed, desugar(''), rehypeErlang];\n",
    'use.js': "import { check } from 'erlbook';\nconsole.log((await check()).summary.passed);\n",
  });
  await succeed(project.root, 'npm', 'install', '--prefer-offline', '--no-audit', await source());
  const erlbook = (...args) => succeed(project.root, 'node_modules/.bin/erlbook', ...args);
  await erlbook('init');
  expect(await erlbook('check')).toMatch(/^1 passed/);
  project.write('content/index.md', '---\ntitle: A\n---\n```json\n[1]\n```\n');
  await erlbook('new', 'More');
  await erlbook('build', '--strict');
  expect(project.read('site/index.html')).toContain('--shiki-token');
  expect(await succeed(project.root, process.execPath, 'use.js')).toBe('1\n');
  await succeed(
    project.root,
    packageFile('node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'use.ts',
  );

  const shipped = Object.keys(project.tree('node_modules/erlbook'));
  expect(shipped).toEqual(
    expect.arrayContaining(['LICENSE', 'theme/page.html', 'infix/src/infix.erl', 'dist/types/index.d.ts']),
  );
  expect(shipped.filter((name) => /^(?:test|bench|content)\/|\.test\./.test(name))).toEqual([]);
});
