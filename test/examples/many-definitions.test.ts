import { expect, test } from 'vitest';
import { erlang, fence } from '../support/books.ts';
import { checkPage, notPassed } from '../support/pages.ts';

const answer = (input, result) => erlang(`> ${input}.`, result);

test('definitions that are compiled at different times act as one module', async () => {
  const result = await checkPage(
    fence('erlang file=h.hrl', '-define(FROM_HEADER, base()).'),
    erlang('-define(STEP, 1).', '-define(TWICE, (2 * ?STEP)).', '-record(r, {n = ?TWICE}).', 'base() -> 1.'),
    erlang('middle() -> base() + (#r{})#r.n.', 'later() -> absent().', 'call(Name) -> ?MODULE:Name().'),
    erlang('top() -> (fun middle/0)().'),
    answer('top()', '3'),
    erlang('base() -> 10.'),
    answer('top()', '12'),
    erlang('-define(STEP, 2).'),
    answer('{top(), ?TWICE, (#r{})#r.n}', '{14,4,4}'),
    erlang('absent() -> here.'),
    answer('{later(), call(absent), ?MODULE:top()}', '{here,here,14}'),
    erlang('-include("h.hrl").'),
    erlang('header() -> ?FROM_HEADER.'),
    answer('header()', '10'),
    erlang('base() -> 20.'),
    answer('{header(), top()}', '{20,24}'),
  );
  expect([notPassed(result), result.problems]).toEqual([[], []]);
});

test('a new definition compiles only what depends on it', async () => {
  const moduleOf = 'element(2, erlang:fun_info(first(), module))';
  const result = await checkPage(
    erlang('first() -> fun() -> part() end.', 'part() -> 1.'),
    answer(`Before = ${moduleOf}, ok`, 'ok'),
    erlang('-record(other, {}).', 'second() -> first().'),
    answer(`Before =:= ${moduleOf}`, 'true'),
    erlang('part() -> 2.'),
    answer(`Before =:= ${moduleOf}`, 'false'),
  );
  expect(notPassed(result)).toEqual([]);
});
