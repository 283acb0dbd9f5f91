import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TemporaryWorkspace } from '../../src/otp/temporary-workspace.ts';
import { anchorsOf, exampleModule, hasDocAttributes, Library, lines, otp } from './library.ts';

const listing = (...modules: string[]): string => JSON.stringify({ modules }, null, 2);

function evaluate(library: Library, expressions: string): void {
  execFileSync(otp.erl, ['-noshell', '-eval', `${expressions}, halt().`], { cwd: library.root });
}

test("headers and macros are those of the project's build", async () => {
  const { page, problems } = await new Library({
    'rebar.config': '{erl_opts, [{i, "extra"}, {d, \'ON\'}]}.',
    'extra/size.hrl': '-define(SIZE, 0..255).\n',
    '_build/default/lib/dep/include/dep.hrl': '-type dep() :: atom().\n',
    'src/m.erl': lines(
      '-module(m).',
      '-include("size.hrl").',
      '-include_lib("dep/include/dep.hrl").',
      '-include_lib("kernel/include/file.hrl").',
      '-ifdef(ON).',
      '-export([f/1]).',
      '-endif.',
      '-spec f(dep()) -> ?SIZE.',
      'f(_) -> 0.',
    ),
  }).read();
  expect(problems).toEqual([]);
  expect(anchorsOf(page)).toEqual(['t:dep/0', 'f/1']);
  expect(page.text).toContain('-spec f(dep()) -> 0..255.');
});

test('each fault is a problem at its line', async () => {
  const { problems } = await new Library({
    'erlbook.json': listing('src/*.erl', 'other/twin.erl', 'none/*.erl', 'no_such_module'),
    'src/broken.erl': lines('-module(broken).', '', 'f( -> ok.'),
    'src/lacking.erl': lines('-module(lacking).', '-include("gone.hrl").', 'f() -> ?GONE.'),
    'src/twin.erl': lines('-module(twin).'),
    'other/twin.erl': lines('', '-module(twin).'),
  }).read();
  expect(problems).toEqual([
    expect.stringContaining('erlbook.json:5 error: no .erl or .beam file matches none/*.erl'),
    expect.stringContaining('erlbook.json:6 error: there is no module no_such_module'),
    expect.stringContaining('src/broken.erl:3 error: the module does not compile: syntax error'),
    expect.stringContaining('src/lacking.erl:2 error: the header gone.hrl is not found'),
    expect.stringContaining('other/twin.erl:2 error: the module twin is also in src/twin.erl'),
  ]);
});

test('hidden and excluded modules have no page', async () => {
  const { pages, problems } = await new Library({
    'erlbook.json': listing('src/*.erl', '!src/b.erl'),
    'src/a.erl': lines('-module(a).'),
    'src/b.erl': lines('-module(b).'),
    'src/c1.erl': lines('%% @private', '-module(c1).'),
  }).read();
  expect(pages.map(({ route }) => route)).toEqual(['a.html']);
  expect(problems).toEqual([]);
});

test("names find OTP's modules and the shipped ones", async () => {
  const { pages } = await new Library({ 'erlbook.json': listing('lists', 'monoid') }).read();
  expect(pages.map(anchorsOf)).toEqual([expect.arrayContaining(['map/2']), expect.arrayContaining(['c:append/2'])]);
});

test("a beam's chunk of HTML becomes Markdown, with the spec from its debug information", async () => {
  const library = new Library({
    'erlbook.json': listing('ebin/*.beam'),
    'm.erl': lines(
      '-module(m).',
      '-export([f/1, g/0]).',
      '-spec f(N :: integer()) -> ok.',
      'f(_) -> ok.',
      'g() -> ok.',
    ),
    'doc/chunks/.keep': '',
    'ebin/.keep': '',
  });
  evaluate(
    library,
    `{ok, m} = compile:file(m, [debug_info, {outdir, "ebin"}]),
     Link = {a, [{href, <<"stdlib:lists#map/2">>}, {rel, <<"https://erlang.org/doc/link/seemfa">>}], [<<"map">>]},
     Doc = [{p, [], [<<"See ">>, Link]}, {'div', [{class, <<"note">>}], [{p, [], [<<"Mind.">>]}]},
            {pre, [], [{code, [], [<<"1> 1 + 1.\\n2">>]}]}],
     Entries = [{{function, f, 1}, 1, [<<"f/1">>], #{<<"en">> => Doc}, #{since => <<"3">>}},
                {{function, g, 0}, 1, [], hidden, #{}}],
     Chunk = {docs_v1, 1, erlang, <<"application/erlang+html">>, none, #{}, Entries},
     ok = file:write_file("doc/chunks/m.chunk", term_to_binary(Chunk))`,
  );
  const { page, problems } = await library.read();
  expect(problems).toEqual([]);
  expect(page.text.trim().split('## Functions\n\n')[1]?.split('\n\n')).toEqual([
    '### `f(N)` {: #f/1 .entry}',
    '```erlang declaration\n-spec f(N :: integer()) -> ok.\n```',
    'Since 3.',
    'See [map](`lists:map/2`)',
    '> #### Note {: .info}\n>\n> Mind.',
    '```erlang\n1> 1 + 1.\n2\n```',
  ]);
});

test.runIf(hasDocAttributes)('a chunk inside the beam is read', async () => {
  const library = new Library({
    'erlbook.json': listing('m.beam'),
    'm.erl': lines('-module(m).', '-moduledoc "From the chunk.".'),
  });
  evaluate(library, '{ok, m} = compile:file(m)');
  rmSync(library.path('m.erl'));
  expect((await library.read()).page.module?.summary).toBe('From the chunk.');
});

test('a file that is no beam is a problem', async () => {
  const { problems } = await new Library({ 'erlbook.json': listing('m.beam'), 'm.beam': 'text' }).read();
  expect(problems).toEqual([expect.stringContaining('m.beam:1 error: this is not a beam')]);
});

test('reading runs no parse transform and no on_load function', async () => {
  const library = new Library({
    'erlbook.json': '{ "modules": ["src/m.erl", "ebin/marker.beam"], "codePath": "ebin" }',
    'src/m.erl': lines('-module(m).', '-compile({parse_transform, marker}).'),
    'ebin/.keep': '',
  });
  const mark = `file:write_file(${JSON.stringify(library.path('ran'))}, "")`;
  library.write({
    'marker.erl': lines(
      '-module(marker).',
      '-export([parse_transform/2]).',
      '-on_load(mark/0).',
      `mark() -> ${mark}.`,
      'parse_transform(Forms, _) -> Forms.',
    ),
  });
  evaluate(library, '{ok, marker} = compile:file(marker, [{outdir, "ebin"}])');
  expect((await library.read()).pages).toHaveLength(2);
  expect(existsSync(library.path('ran'))).toBe(false);
});

test('an unchanged module starts no VM, and a changed header is noticed', async () => {
  const library = new Library({
    'src/m.erl': `${exampleModule('m', 'm:f().', '1', '1')}-include("m.hrl").\n`,
    'src/m.hrl': '',
  });
  const options = { cache: true };
  const starts = vi.spyOn(TemporaryWorkspace.prototype, 'spawn');
  onTestFinished(() => starts.mockRestore());

  await library.check('.', options);
  expect(starts).toHaveBeenCalled();
  starts.mockClear();
  expect((await library.check('.', options)).verdicts).toEqual(['src/m.erl:5 passed']);
  expect(starts).not.toHaveBeenCalled();

  library.write({ 'src/m.hrl': '-callback added() -> ok.\n' });
  expect(anchorsOf((await library.read(options)).page)).toContain('c:added/0');
});
