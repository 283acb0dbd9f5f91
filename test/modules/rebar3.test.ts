import { expect, test } from 'vitest';
import { exampleModule, Library, lines, otp } from './library.ts';

test('modules are read and compiled as rebar3 would', async () => {
  const library = new Library({
    'rebar.config': lines(
      '{src_dirs, ["src", {"lib", [{recursive, true}]}]}.',
      `{erl_opts, [{platform_define, "^${otp.release}\\\\.", 'FULL', 1}]}.`,
    ),
    'src/named_otherwise.app.src': '{application, named_otherwise, []}.',
    'src/m.erl': exampleModule('m', 'm:f().', '[1,2,3,4]', '[?FULL, ?OWN, ?IN_LIB, sibling:f()]').replace(
      '-export',
      '-include_lib("named_otherwise/include/own.hrl"). -include("in_lib.hrl"). $&',
    ),
    'include/own.hrl': '-define(OWN, 2).\n',
    'lib/deep/in_lib.hrl': '-define(IN_LIB, 3).\n',
    'lib/deep/sibling.erl': lines('-module(sibling).', '-export([f/0]).', '-include("own.hrl").', 'f() -> 2 * ?OWN.'),
  });
  expect(await library.check('.', {})).toMatchObject({ verdicts: ['src/m.erl:5 passed'], problems: [] });

  library.write({ 'include/own.hrl': '-define(OWN, 2).\n-oops(.\n' });
  expect((await library.check('.', {})).problems).toEqual([expect.stringMatching(/^include\/own.hrl:2 error/)]);
});

test('an umbrella may keep its applications anywhere, and a source folder may be flat', async () => {
  const library = new Library({
    'erlbook.json': '{ "modules": ["parts/*/code/*.erl", "parts/*/doc/overview.edoc"] }',
    'rebar.config': lines(
      '{project_app_dirs, ["parts/*", "vendor/*"]}.',
      '{src_dirs, [{"code", [{recursive, false}]}]}.',
      '{profiles, [{docs, [{edoc_opts, [{def, {boat, "Skiff"}}]}, {erl_opts, [{d, \'DOCS\'}]}]}]}.',
    ),
    'rebar.config.script': '% src_dirs\nlists:keydelete(erl_opts, 1, CONFIG).\n',
    'parts/hull/code/hull.app.src': '{application, hull, []}.',
    'parts/hull/code/hull.erl': exampleModule('hull', 'hull:f().', '[1,2]', '[?RIG, keel:f()]').replace(
      '-export',
      '-include_lib("rig/include/rig.hrl"). $&',
    ),
    'parts/hull/code/attic/keel.erl': '-module(keel). -export([f/0]). f() -> old.',
    'parts/hull/doc/overview.edoc': '@doc A {@boat}.',
    'parts/hull/code/keel.erl': '-module(keel). -export([f/0]). f() -> 2.',
    'parts/mast/doc/overview.edoc': '@doc A mast.',
    'vendor/rig/include/rig.hrl': '-define(RIG, 1).\n',
  });
  expect(await library.check()).toMatchObject({
    verdicts: ['parts/hull/code/hull.erl:5 passed'],
    problems: [],
    notices: expect.arrayContaining([
      expect.objectContaining({ file: library.path('rebar.config.script'), line: 2 }),
      expect.objectContaining({ file: library.path('rebar.config'), line: 3 }),
    ]),
  });
  const overviews = (await library.read()).pages.filter(({ route }) => route.includes('overview'));
  expect(overviews).toMatchObject([
    { route: 'hull-overview-summary.html', text: expect.stringContaining('A Skiff.') },
    { route: 'mast-overview-summary.html' },
  ]);
});

test("erlang.mk's macros and folders of headers come from the Makefile", async () => {
  const library = new Library({
    Makefile: lines(
      'PROJECT = m',
      'ERLC_OPTS += -DBARE -DNAME=\'"x y"\' \\',
      '\t-I $(CURDIR)/hdr -DLATER=$(shell date) # -DREMARK',
      'ifdef FAST',
      'ERLC_OPTS += -DIN_HEADER=1',
      'endif',
      'include erlang.mk',
    ),
    'hdr/m.hrl': '-define(IN_HEADER, 3). -define(LATER, 4). -define(REMARK, 5).\n',
    'src/m.erl': exampleModule('m', 'm:f().', '{true,"x y",3}', '{?BARE, ?NAME, ?IN_HEADER}').replace(
      '-export',
      '-include("m.hrl"). $&',
    ),
  });
  expect(await library.check()).toMatchObject({ verdicts: ['src/m.erl:5 passed'], problems: [] });
});
