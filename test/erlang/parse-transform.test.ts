import fc from 'fast-check';
import { expect, test } from 'vitest';
import { desugar } from '../../src/index.ts';
import { erlang } from '../support/books.ts';
import { checkPage, notPassed } from '../support/pages.ts';

const { product } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 4, depthSize: 'small' },
    fc.constantFrom(
      '1',
      '7',
      '-3',
      '2.5',
      '$/',
      'X',
      'Left',
      'f',
      '"s"',
      'abs(-2)',
      'fun erlang:abs/1',
      '#r{}#r.a',
      '#r.a',
    ),
    fc
      .tuple(
        fc.constantFrom(
          '(@)',
          '[@]',
          '{@, x}',
          '#{k => @}',
          'begin @ end',
          'case @ of _ -> 1 end',
          '(fun() -> @ end)()',
          '[Y || Y <- [@]]',
          'g(@, 0)',
          'try @ catch _:_ -> 0 end',
        ),
        tie('sum'),
      )
      .map(([shape, inner]) => shape.replace('@', () => inner)),
  ),
  operator: fc.constantFrom(
    '/f/',
    '/g/',
    "/'**'/",
    '/ops:f/',
    '/M:g/',
    '/?MODULE:f/',
    '*ops*',
    '/f/',
    '*ops*',
    '*',
    '/',
    'div',
    '% note\n/g/',
  ),
  product: fc
    .tuple(
      fc.option(tie('operand'), { nil: '_', freq: 6 }),
      fc.array(fc.tuple(tie('operator'), fc.option(tie('operand'), { nil: '_', freq: 6 })), { maxLength: 3 }),
    )
    .map(([first, steps]) => {
      // A hole stands only beside an infix form, and an atom between plain symbols could make one by chance.
      const isInfix = (operator) => operator !== undefined && operator.length > 1 && operator !== 'div';
      const suited = (operand, operator) => (isInfix(operator) || !['_', 'f'].includes(operand) ? operand : '5');
      return [
        suited(first, steps[0]?.[0]),
        ...steps.flatMap(([operator, operand]) => [operator, suited(operand, operator)]),
      ].join(' ');
    }),
  sum: fc.tuple(fc.constantFrom('', '', '', '[0] ++ ', '1 < ', '1 + '), tie('product')).map((parts) => parts.join('')),
}));

const operators = ['f(A, B) -> {f, A, B}.', 'g(A, B) -> {g, A, B}.', "'**'(A, B) -> {power, A, B}."];

const moduleOf = (name, header, bodies) =>
  erlang(
    `-module(${name}).`,
    header,
    '-compile([export_all, nowarn_export_all]).',
    '-record(r, {a = 2}).',
    ...operators,
    ...bodies.map((body, index) => `run(${index}, X, Left, M) -> ${body}${index < bodies.length - 1 ? ';' : '.'}`),
  );

test('the desugarer and the parse transform agree on real OTP', async () => {
  const written = fc.sample(product, { seed: 2, numRuns: 300 });
  expect(written.filter((expression) => desugar(expression) !== expression).length).toBeGreaterThan(150);

  const result = await checkPage(
    erlang(
      '-module(ops).',
      '-export([f/2, g/2, append/2]).',
      ...operators.slice(0, 2),
      'append(A, B) -> {append, A, B}.',
    ),
    moduleOf('transformed', '-compile({parse_transform, infix}).', written),
    moduleOf('desugared', '', written.map(desugar)),
    erlang(
      'force(F) when is_function(F, 1) -> {fun1, outcome(fun() -> F(3) end)};',
      'force(F) when is_function(F, 2) -> {fun2, outcome(fun() -> F(3, 4) end)};',
      'force(T) when is_tuple(T) -> force(tuple_to_list(T));',
      'force(M) when is_map(M) -> force(maps:to_list(M));',
      'force([Head | Tail]) -> [force(Head) | force(Tail)];',
      'force(Other) -> Other.',
      'outcome(F) -> try force(F()) catch error:Reason -> {raised, force(Reason)} end.',
      'of_module(Module, N) -> outcome(fun() -> Module:run(N, 8, 9, ops) end).',
    ),
    erlang(
      '1> [N || N <- lists:seq(0, 299), of_module(transformed, N) =/= of_module(desugared, N)].',
      '[]',
      '2> length([N || N <- lists:seq(0, 299), of_module(desugared, N) =/= {raised, badarith}]) > 150.',
      'true',
    ),
  );
  expect(notPassed(result)).toEqual([]);
});

test('nested holes compile without a warning', async () => {
  const result = await checkPage(
    erlang(
      '-module(holes).',
      '-compile([{parse_transform, infix}, warnings_as_errors]).',
      '-export([f/0]).',
      'f() -> _ /max/ (_ /min/ 1)(2).',
    ),
    erlang('1> (holes:f())(0).', '1'),
  );
  expect(notPassed(result)).toEqual([]);
});
