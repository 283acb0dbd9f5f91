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
