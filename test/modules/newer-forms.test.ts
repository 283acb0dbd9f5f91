import { expect, test } from 'vitest';
import { hasDocAttributes, Library, lines, otp } from './library.ts';

test.runIf(hasDocAttributes)('a document that a macro names gets a notice, and its examples are counted', async () => {
  const library = new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([f/0]).',
      '-define(DOC(D), -doc(D)).',
      '?DOC({file, "f.txt"}).',
      'f() -> 1.',
    ),
    'src/f.txt': lines('```erlang', '1> m:f().', '2', '```'),
  });
  const { page, problems } = await library.read();
  expect(page.text).not.toContain('{file');
  expect(problems).toEqual([expect.stringMatching(/^src\/m.erl:4 notice: .*f\.txt is not shown/)]);
  expect((await library.check()).verdicts).toEqual(['src/f.txt:2 skipped']);
});

test.runIf(Number(otp.release) >= 29)(
  "a native record's fields are shown, and examples use the module's own",
  async () => {
    const library = new Library({
      'src/m.erl': lines(
        '-module(m).',
        '-export([new/0]).',
        '-record #point{x = 0 :: length()}.',
        '-export_record([point]).',
        '-type length() :: integer().',
        '-doc "```erlang\\n1> m:new() =:= #m:point{x = 0}.\\ntrue\\n```".',
        '-spec new() -> #point{}.',
        'new() -> #point{}.',
      ),
    });
    const { page } = await library.read();
    expect(page.text).toContain('-record #point{x = 0 :: length()}.');
    expect(page.text).toContain('-type length() :: integer().');
    expect(await library.check()).toMatchObject({ verdicts: ['src/m.erl:6 passed'], problems: [] });
  },
);

test('documentation that the preprocessor leaves out altogether gets a notice', async () => {
  const library = new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([f/0]).',
      '-define(DOC(D), -compile([])).',
      '?DOC("One.").',
      'f() -> 1.',
    ),
  });
  expect((await library.read()).problems).toEqual([expect.stringMatching(/^src\/m.erl:4 notice: .*its page lacks it/)]);
});
