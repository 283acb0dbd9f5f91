import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { packageFile } from '../../src/installation.ts';
import { findOnPath } from '../../src/otp/otp.ts';
import { fetchApplications, privateOtp } from '../../src/otp/private-otp.ts';
import { application } from '../library/projects.ts';
import { erlang, launch, makeBook } from '../support/books.ts';
import { unpacked } from '../support/needs.ts';

let rebar3: string;
let PATH = process.env.PATH;

// The distribution's rebar3 is compiled for the distribution's Erlang.
beforeAll(async () => {
  rebar3 = findOnPath('rebar3') ?? (await unpacked('rebar3', 'usr/bin/rebar3'));
  if (findOnPath('rebar3')) return;
  const otp = await privateOtp(console.log);
  await fetchApplications(otp, ['inets', 'ssl', 'edoc'], console.log);
  PATH = [dirname(otp.erl), PATH].join(delimiter);
});

function project(files: Record<string, string | Buffer>) {
  const book = makeBook(files);
  cpSync(packageFile('rebar3_erlbook'), book.path('_checkouts/rebar3_erlbook'), { recursive: true });
  mkdirSync(book.path('node_modules/.bin'), { recursive: true });
  symlinkSync(packageFile('dist/erlbook.js'), book.path('node_modules/.bin/erlbook'));
  const home = book.path('_build/home');
  const env = { PATH, REBAR_COLOR: 'none', REBAR_CACHE_DIR: home, REBAR_GLOBAL_CONFIG_DIR: home };
  return { ...book, rebar3: (...args: string[]) => launch(rebar3, args, { cwd: book.root, env }).finished };
}

const module = (name: string, body: string): string => `-module(${name}).\n-export([f/0]).\nf() -> ${body}.\n`;

test("rebar3 erlbook needs no settings, calls dependencies, and replaces EDoc's files but no sources", async () => {
  const library = project({
    'rebar.config': '{project_plugins, [rebar3_erlbook]}.\n{deps, [tiller]}.\n',
    'src/oar.app.src': application('oar', '{cmd, "echo 4.5.6"}'),
    'src/oar.erl': module('oar', 'tiller:f()'),
    '_checkouts/tiller/src/tiller.app.src': application('tiller'),
    '_checkouts/tiller/src/tiller.erl': module('tiller', 'port'),
    'README.md': `# Oar\n\n${erlang('1> oar:f().', 'port')}`,
    'doc/overview.edoc': '@doc The whole.',
    'doc/guide.md': `# Guide\n\n${erlang('1> 1 + 1.', '2')}`,
  });
  await library.rebar3('edoc');
  expect(library.read('doc/index.html')).toContain('modules-frame.html');
  expect(await library.rebar3('erlbook')).toMatchObject({ status: 0, stdout: expect.stringContaining('2 passed') });
  expect(library.read('doc/index.html')).toContain('4.5.6');
  const left = ['edoc-info', 'stylesheet.css', 'overview.edoc', 'guide.md'];
  expect(left.filter((name) => existsSync(library.path('doc', name)))).toEqual(['overview.edoc', 'guide.md']);

  library.write('README.md', erlang('1> oar:f().', 'starboard'));
  expect((await library.rebar3('erlbook', 'check')).status).toBe(1);
  expect((await library.rebar3('erlbook', 'check', 'doc/guide.md')).status).toBe(0);
  expect((await library.rebar3('erlbook', 'check', '--update')).status).toBe(0);
  expect(library.read('README.md')).toContain('\nport\n');
  expect((await library.rebar3('help', 'erlbook')).stderr).toContain('--no-check');

  library.write('doc/film.bin', randomBytes(9 * 2 ** 20));
  expect((await library.rebar3('erlbook')).stdout).toMatch(/Hex takes at most.*film\.bin/);
});

/** Calls a provider as rebar3_hex does: directly, from its own namespace and with its own arguments. */
const caller = `-module(caller).
-export([init/1, do/1]).
init(State) ->
    Options = [{task, undefined, undefined, string, ""}],
    Provider = [{name, build}, {namespace, hex}, {module, caller}, {deps, [{default, lock}]}, {opts, Options}],
    {ok, rebar_state:add_provider(State, providers:create(Provider))}.
do(State) ->
    {ok, _} = providers:do(providers:get_provider(erlbook, rebar_state:providers(State)), State).
`;

test('an umbrella is one book, but for Hex each of its applications gets its own', async () => {
  const umbrella = project({
    'rebar.config': '{project_plugins, [rebar3_erlbook, caller]}.\n',
    '_checkouts/caller/src/caller.app.src': application('caller'),
    '_checkouts/caller/src/caller.erl': caller,
    'apps/hull/src/hull.app.src': application('hull'),
    'apps/hull/src/keel.erl': module('keel', 'mast:f()'),
    'apps/hull/README.md': `\`mast:f/0\`\n\n${erlang('1> keel:f().', 'tall')}`,
    'apps/rig/src/rig.app.src': application('rig'),
    'apps/rig/src/mast.erl': module('mast', 'tall'),
  });
  const pagesIn = (folder: string): string[] =>
    Object.keys(umbrella.tree(folder)).filter((name) => /^(?:index|keel|mast)\.html$/.test(name));

  expect(await umbrella.rebar3('hex', 'build', 'docs')).toMatchObject({ status: 0 });
  expect(pagesIn('apps/hull/doc')).toEqual(['index.html', 'keel.html']);
  expect(pagesIn('apps/rig/doc')).toEqual(['index.html', 'mast.html']);
  expect(umbrella.read('apps/hull/doc/index.html')).toContain('https://hexdocs.pm/rig/mast.html#f/0');

  expect(await umbrella.rebar3('erlbook')).toMatchObject({ status: 0 });
  expect(pagesIn('doc')).toEqual(['index.html', 'keel.html', 'mast.html']);
});
