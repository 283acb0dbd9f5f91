import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { desugar, ErlangSyntaxError } from '../../src/index.ts';

test.each([
  ['1 /plus/ 2', 'plus(1, 2)'],
  ['A /m:f/ B', 'm:f(A, B)'],
  ['A /M:F/ B /?MODULE:?F/ C', '?MODULE:?F(M:F(A, B), C)'],
  ["2 /'**'/ 3", "'**'(2, 3)"],
  ['A *m* B *m* C', 'm:append(m:append(A, B), C)'],
  ['1 + 2 * 3 /f/ -4 * 5', '1 + f(2 * 3, -4) * 5'],
  ['not A /f/ B and C', 'f(not A, B) and C'],
  ['x / a / b / c', 'a(x, b) / c'],
  ['_ /f/ 1', 'fun(Left) -> f(Left, 1) end'],
  ['Right /f/ _', 'fun(Right2) -> f(Right, Right2) end'],
  ['_ /f/ _', 'fun(Left, Right) -> f(Left, Right) end'],
  ['_ /f/ 1 /g/ L', 'g(fun(Left) -> f(Left, 1) end, L)'],
  ['fun f/1 /lists:map/ R#r.items', 'lists:map(fun f/1, R#r.items)'],
  ['"a" "b" /f/ ~"c"', 'f("a" "b", ~"c")'],
  ['maybe ok ?= A /f/ B else _ -> 1 end /g/ 2', 'g(maybe ok ?= f(A, B) else _ -> 1 end, 2)'],
  ['<< <<X>> || X <- 1 /lists:seq/ 2 >>', '<< <<X>> || X <- lists:seq(1, 2) >>'],
  ['a /f/ catch b /g/ c, d', 'f(a, catch g(b, c)), d'],
  ['catch"a"/f/1', 'catch f("a", 1)'],
  ['1 % one\n  /f/ % two\n  2', 'f(1, % one\n   % two\n  2)'],
  ['1\r\n/f/ 2', 'f(1,\r\n2)'],
])('%j means %j', (written, plain) => {
  expect(desugar(written)).toBe(plain);
});

test.each([
  'A / F / B',
  'A * F * B',
  'A / f(1) / B',
  'A / ?F / B',
  'A / (f) / B',
  'A * m:f * B',
  'A / f * B',
  '<<A/binary, B:4/unit:8, C/integer>>',
  '-export([a/1, b/2]).',
  '"1 /f/ 2" % 1 /f/ 2',
  '~S/a/ / 2',
])('leaves %j alone', (source) => {
  expect(desugar(source)).toBe(source);
});

test("leaves every .erl file of OTP's unchanged", () => {
  const root = process.env.TEST_OTP_SOURCES;
  const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.erl'));
  const changes = (source) => desugar(source) !== source;
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((name) => changes(readFileSync(join(root, name), 'utf8')))).toEqual([]);
});

test('desugars a chain of 10,000 operators', () => {
  expect(desugar(`0${' /f/ 1'.repeat(10_000)}`)).toBe(`${'f('.repeat(10_000)}0${', 1)'.repeat(10_000)}`);
});

test('takes 200 levels of nesting, and refuses 201', () => {
  const nested = (depth) => `${'['.repeat(depth)}1 /f/ 2${']'.repeat(depth)}`;
  expect(desugar(nested(200))).toContain('f(1, 2)');
  expect(() => desugar(nested(201))).toThrow(ErlangSyntaxError);
});
