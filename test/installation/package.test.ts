import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { launch, makeBook } from '../support/books.ts';
import { checkout } from './checkout.ts';

/** Runs lines of shell as a user would: without what `npm run` and vitest have put in the environment. */
async function sh(cwd, PATH, script) {
  const inherited = Object.keys(process.env).filter((name) => /^npm_|^NODE_ENV$/.test(name));
  const env = { ...Object.fromEntries(inherited.map((name) => [name, undefined])), PATH };
  const { status, stdout, stderr } = await launch('sh', ['-ec', script], { cwd, env }).finished;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const systemPath = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

// npm 12 needs a later Node than erlbook does.
const managers = {
  'npm 10': 'npm@10',
  'npm 11': 'npm@11',
  'npm 12': `npm@12 node-${process.platform}-${process.arch}@24`,
  pnpm: 'pnpm@10',
};

/** A `PATH` on which a package manager comes first. */
async function pathWith(manager) {
  const tools = makeBook({ 'package.json': {} });
  await sh(tools.root, systemPath, `npm install --prefer-offline ${managers[manager]}`);
  const path = tools.path('node_modules/.bin') + delimiter + systemPath;
  const [program, major = ''] = manager.split(' ');
  expect(await sh(tools.root, path, `${program} --version`)).toMatch(new RegExp(`^${major}`));
  return path;
}

/** The lines of the `sh` block of a page that holds some text. */
function commandsIn(page, text) {
  const blocks = [...readFileSync(packageFile(page), 'utf8').matchAll(/^```sh\n(.*?)\n```/gms)];
  return blocks.find(([, commands]) => commands.includes(text))[1].split('\n');
}

async function expectWorking(root, path) {
  const write = (name, text) => writeFileSync(join(root, name), text);
  expect(await sh(root, path, 'npx erlbook check')).toMatch(/^1 passed/);
  write('content/index.md', '---\ntitle: A\n---\n```json\n[1]\n```\n');
  await sh(root, path, 'npx erlbook new More && npx erlbook build --strict');
  expect(readFileSync(join(root, 'site/index.html'), 'utf8')).toContain('--shiki-token');

  write('use.mjs', "import { check } from 'erlbook';\nconsole.log((await check()).summary.passed);\n");
  expect(await sh(root, path, 'node use.mjs')).toBe('1\n');
  write(
    'use.mts',
    "import { check, desugar } from 'erlbook';\nimport { rehypeErlang } from 'erlbook/plugins';\nconst passed: number = (await check()).summary.passed;\nexport const all = [passed, desugar(''), rehypeErlang];\n",
  );
  await sh(root, path, `'${packageFile('node_modules/.bin/tsc')}' --noEmit --strict --module nodenext use.mts`);

  const shipped = readdirSync(join(root, 'node_modules/erlbook/'), { recursive: true });
  expect(shipped).toEqual(
    expect.arrayContaining(['LICENSE', 'theme/page.html', 'infix/src/infix.erl', 'dist/types/index.d.ts']),
  );
  expect(shipped.filter((name) => /^(?:test|bench|content)\/|\.test\./.test(name))).toEqual([]);
}

test.each(Object.keys(managers))("with %s, the README's commands give a working erlbook", async (manager) => {
  const [path, repository] = [await pathWith(manager), checkout()];
  const pnpmAdd = commandsIn('docs/index.md', 'pnpm add').find((line) => line.startsWith('pnpm'));
  const commands = commandsIn('README.md', 'npm pack')
    .filter((line) => !line.includes('erlbook serve'))
    .map((line) => (manager === 'pnpm' && line.startsWith('npm install') ? pnpmAdd : line));
  await sh(repository, path, commands.join('\n'));
  await expectWorking(join(repository, '../my-book'), path);
});

test.each(['npm 10', 'npm 11', 'npm 12'])("with %s, so do the manual's commands for a git URL", async (manager) => {
  const [path, { root }] = [await pathWith(manager), makeBook({ 'package.json': {} })];
  const commands = commandsIn('docs/index.md', 'git+URL').join('\n').replace('URL', `file://${checkout()}`);
  await sh(root, path, `${commands}\nnpx erlbook init`);
  await expectWorking(root, path);
});
