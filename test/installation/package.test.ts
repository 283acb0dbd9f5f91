import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { launch, makeBook } from '../support/books.ts';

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
