import { expect, test } from 'vitest';
import { withoutOptIn } from '../../src/erlang/opt-in.ts';

test.each([
  ['-compile({parse_transform, infix}). % why', ' % why'],
  ["-compile([{parse_transform,\n  'infix'}]).", '\n'],
  ['-compile([{parse_transform, infix}, export_all]).', '-compile([export_all]).'],
  ['-compile([inline, {parse_transform, infix}]).', '-compile([inline]).'],
  ['-compile({parse_transform, other}).', '-compile({parse_transform, other}).'],
  ['f() -> {parse_transform, infix}.', 'f() -> {parse_transform, infix}.'],
])('in plain Erlang, %j is %j', (form, plain) => {
  expect(withoutOptIn(`-module(m).\n${form}\n`)).toBe(`-module(m).\n${plain}\n`);
});
