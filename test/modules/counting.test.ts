import { expect, test } from 'vitest';
import { hasDocAttributes, Library, lines } from './library.ts';

const example = (input: string, answer: string): string[] => ['%% ```', `%% 1> ${input}`, `%% ${answer}`, "%% '''"];

/** Each example's input, with its status or the gist of why it was skipped. */
async function outcomes(library: Library): Promise<Record<string, string>> {
  const { examples } = await library.check();
  for (const { file, line, input } of examples)
    expect(library.text(library.at({ file, line }).replace(/:\d+$/, '')).split('\n')[line - 1]).toContain(input);
  const gist = /module is hidden|not exported|overrides|preprocessor|does not show/;
  return Object.fromEntries(examples.map(({ input, status, reason }) => [input, reason?.match(gist)?.[0] ?? status]));
}

test('every prompt in an EDoc comment is counted', async () => {
  const library = new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([f/0, g/0, h/0]).',
      '%% @doc Text.',
      ...example('shown.', 'shown'),
      '%% 1> unfenced.',
      '%% @end',
      '%% 1> ended.',
      'f() -> local(). % @private is no tag here',
      '%% @doc <pre>1> private.</pre>',
      '%% @private',
      'g() -> ok.',
      '%% @doc > A quote, and no prompt.',
      ...example('local.', 'wrong'),
      'local() -> ok.',
      '-ifdef(NEVER).',
      '%% @doc',
      ...example('never.', 'wrong'),
      'never() -> ok.',
      '-endif.',
      '%% @doc',
      ...example('last.', 'last'),
      'h() -> ok.',
    ),
    'src/secret.erl': lines('%% @hidden', '%% @doc', ...example('secret.', 'wrong'), '-module(secret).'),
  });
  expect(await outcomes(library)).toEqual({
    'shown.': 'passed',
    'unfenced.': 'skipped',
    'ended.': 'does not show',
    'private.': 'not exported',
    'local.': 'not exported',
    'never.': 'preprocessor',
    'last.': 'passed',
    'secret.': 'module is hidden',
  });
});

test.runIf(hasDocAttributes)('every prompt in or beside a -doc is counted', async () => {
  const library = new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([f/0]).',
      '-define(DOC(Text), -compile([])).',
      '-ifdef(NEVER).',
      '-moduledoc {file, "m.md"}.',
      '-doc "- A list:\n\n  ```\n  > never.\n  ```".',
      '-endif.',
      '?DOC("    1> macro.").',
      '%% @doc',
      ...example('overridden.', 'wrong'),
      '-doc "Text:\n1> unfenced.\nwrong".',
      'f() -> ok.',
    ),
    'src/m.md': lines('```erlang', '1> document.', '```'),
  });
  expect(await outcomes(library)).toEqual({
    'document.': 'preprocessor',
    'never.': 'preprocessor',
    'macro.': 'preprocessor',
    'overridden.': 'overrides',
    'unfenced.': 'skipped',
  });
});

test("examples know their module's records, also those of headers", async () => {
  const { verdicts, problems } = await new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([new/0, size/0]).',
      '-include("m.hrl").',
      '-record(oar, {size = size() :: integer(), blade = #blade{} :: #blade{}}).',
      '%% @doc ```',
      '%% 1> m:new().',
      '%% #oar{size = 3, blade = #blade{wood = ash}}',
      '%% 2> (#oar{})#oar.size.',
      '%% 3',
      '%% 3> m:new().',
      '%% #oar{size = 4, blade = #blade{wood = ash}}',
      "%% '''",
      'new() -> #oar{}.',
      '%% @doc ```',
      '%% 1> m:new().',
      '%% {oar,3,...}',
      '%% 2> record_info(fields, oar).',
      '%% [size,blade]',
      "%% '''",
      'size() -> 3.',
    ),
    'include/m.hrl': lines('-define(WOOD, ash).', '-record(blade, {wood = ?WOOD}).'),
  }).check();
  expect(problems).toEqual([]);
  expect(verdicts.join().replaceAll('src/m.erl:', '')).toBe('6 passed,8 passed,10 failed,15 passed,17 passed');
});
