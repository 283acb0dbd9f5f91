import { expect, test } from 'vitest';
import { boundVariables } from '../../src/erlang/bindings.ts';
import { erlang, fence } from '../support/books.ts';
import { checkPage } from '../support/pages.ts';

const skipped = (...lines: string[]): string => fence('erlang ignore', ...lines);

/** The statuses of the examples that are not themselves ignored. */
async function statuses(...blocks: string[]): Promise<string> {
  const { examples } = await checkPage(...blocks);
  return examples.flatMap(({ status, reason }) => (reason?.includes('marked ignore') ? [] : status)).join(' ');
}

test('skips what needs a variable of a skipped prompt, and nothing else', async () => {
  const page = [
    skipped('1> {ok, A} = f(Used), fun(Own) -> Own end, B = 1.', '2> C = 1 / 0.', '** exception error: badarith'),
    erlang('3> D = A + 1.', '2', '4> D.', '2'),
    erlang('5> Used.', '1', '6> Own.', '1', '7> C.', '1', '8> 1 + 1.', '3', '9> f(B).', 'ok', '10> B.', '1'),
    erlang('1> A.', '1'),
    fence('erlang session=other', '2> A.', '1'),
  ];
  expect(await statuses(...page)).toBe('skipped skipped failed failed failed failed passed failed failed failed');
});

test('skips what needs a skipped module, definition, file, table or process', async () => {
  const page = [
    skipped('-module(absent).', '-export([f/0]).', 'f() -> g().', 'g() -> 1.'),
    skipped('-record(r, {a}).', '-define(M, 1).', 'k() -> 1.'),
    fence('text file=a.txt ignore', 'a'),
    skipped('1> ets:new(t, [named_table]), register(p, self()).', '2> j(X) -> X.', `3> ${'['.repeat(300)}.`),
    erlang('2> absent:f().', '3> k().', '4> #r{}.', '5> ?M.', '6> {ok, _} = file:read_file("a.txt").'),
    erlang('7> ets:lookup(t, 1).', '8> p ! a.', '9> gen_server:call(p, a).', '10> c(absent).', '{ok,absent}'),
    erlang('10> j(1).'),
    erlang('11> absent:g().', '12> absent:f(1).', '13> k(1).', '14> ets:lookup(u, 1).', '15> q ! a.'),
  ];
  expect(await statuses(...page)).toBe(`${'skipped '.repeat(10)}${'failed '.repeat(5)}`.trim());
});

test.each([
  ['{A, [B | _]} = C = f(D)', ['A', 'B', '_', 'C']],
  ['case X of {ok, Y} -> Z = 1 end', ['Y', 'Z']],
  ['[Y = 1 || X <- L], fun(A) -> B = A end', []],
])('finds what %s binds', (source, names) => expect(boundVariables(source)).toEqual(names));
