import { expect, test } from 'vitest';
import { megabyte } from '../../src/otp/limits.ts';
import { Vm } from '../../src/otp/vm.ts';
import { makeBook, release } from '../support/books.ts';
import { limits, ownRuntime } from '../support/vms.ts';

/** A VM that has served a page, and the way to run one more in it: a prompt, after a module and a definition if given. */
async function usedVm() {
  const runtime = await ownRuntime();
  const vm = new Vm(runtime, { isRoomy: false });
  async function observe(input, ...steps) {
    const seen = [];
    vm.onObservation = ({ what, name }) => seen.push(name ? `${what} ${name}` : what);
    const folder = runtime.workspace.newFolder();
    await vm.ask(
      { do: 'enter', folder, stdout: vm.stdout, observed: true, maxOutput: megabyte, used: vm.used },
      limits,
    );
    for (const step of steps) await vm.ask(step, limits);
    const { text, pieces } = await vm.ask({ do: 'prompt', commands: [input], number: 1, expected: '' }, limits);
    const { clean } = await vm.ask({ do: 'leave' }, limits);
    vm.used = true;
    return { seen, clean, text: pieces.map((piece) => piece.text).join('') + text };
  }
  await observe('array:new().');
  return observe;
}

const module = (...forms) => ({
  do: 'compile',
  name: 'm',
  source: ['-module(m).', '-export([f/0]).', ...forms].join('\n'),
  keep: true,
  bench: false,
  reloaded: false,
});

const large = 'maps:from_keys([list_to_atom([$k, C]) || C <- lists:seq($A, $z)], 1)';

test('a used VM reports each question that a new one might answer differently', async () => {
  const observe = await usedVm();
  const small = release >= 26 ? '#{a => 1, b => 2}' : large;
  for (const input of [
    `maps:keys(${small}).`,
    `maps:map(fun(_, V) -> V end, ${small}).`,
    `lists:reverse(io_lib:format("~p", [${small}])).`,
    `S = self(), spawn(fun() -> S ! maps:values(${small}) end), receive Values -> Values end.`,
    `sets:to_list(${large}).`,
    ...(release >= 26 ? [`[K || K := _ <- ${small}].`] : []),
    'apply(erlang, list_to_atom("list_to_exis" ++ "ting_atom"), ["ok"]).',
    'binary_to_term(<<131, 106>>, [safe]).',
    'ets:tab2list(ets:new(t, [])).',
    'get().',
    'spawn(erlang, statistics, [reductions]), timer:sleep(1).',
    'code:is_loaded(array).',
    'erlang:module_loaded(array).',
    'erlang:function_exported(array, new, 0).',
    'erlang:system_info(atom_count).',
    'statistics(reductions).',
    'erlang:unique_integer().',
    'process_info(self(), heap_size).',
  ])
    expect(await observe(input), input).toMatchObject({ seen: expect.arrayContaining(['history']), clean: true });
  expect((await observe('m:f().', module(`f() -> maps:to_list(${large}).`))).seen).toContain('history');
});

test("the work of the shell, the compiler and OTP's behaviours is no such question", async () => {
  const observe = await usedVm();
  const record = { do: 'define', forms: [{ id: 1, kind: 'record', name: 'r', arity: 0, text: '-record(r, {a, b}).' }] };
  for (const [input, ...steps] of [
    [`{#{a => 1, b => 2}, ${large}}.`],
    ['A = 1, B = 2, F = fun(C, D) -> [{A, B, C, D, E} || E <- [1, 2]] end, F(3, 4).'],
    ['#r{a = 1}.', record],
    ['c(m), m:f().', module('f() -> #{a => 1, b => 2}.')],
    ['lists:nth(0, #{a => 1, b => 2}).'],
    ['{ok, P} = gen_event:start(), gen_event:stop(P).'],
    [
      '{maps:keys(#{a => 1}), code:ensure_loaded(array), catch absent:f(), rand:uniform(1), erlang:system_info(otp_release)}. % maps:keys statistics',
    ],
  ])
    expect(await observe(input, ...steps), input).toMatchObject({
      seen: expect.not.arrayContaining(['history']),
      clean: true,
    });
});

test('a VM reports the variables and the outside files that a page reads, and what it cannot follow', async () => {
  const observe = await usedVm();
  const { root, path } = makeBook({ 'h.hrl': '-define(V, 1).', 'in/a': '' });
  for (const [expected, input, ...steps] of [
    ['variable COLOUR', 'm:f().', module('f() -> os:getenv("COLOUR", "red").')],
    ['environment', 'length(os:getenv()).'],
    [`file ${path('h.hrl')}`, 'ok.', module(`-include("${path('h.hrl')}").`, 'f() -> ?V.')],
    [`file ${path('missing')}`, `file:read_file(<<"${root}/in/../missing">>).`],
    [`file ${path('in')}`, `filelib:wildcard("${path('in')}/*").`],
    [`file ${path('in/a')}`, `cd("${root}"), file:set_cwd("nowhere"), file:open("in/a", [read, raw]).`],
    ['untracked', `file:write_file("${path('out')}", "").`],
    ['untracked', `file:make_symlink("${root}", "link").`],
    ['capacity', 'erlang:system_info(process_limit).'],
  ])
    expect((await observe(input, ...steps)).seen, input).toContain(expected);

  const inside = 'file:write_file("a", ""), file:rename("a", "b"), file:read_file("b"), dets:module_info(module).';
  expect((await observe(inside)).seen.filter((what) => !what.startsWith('variable'))).toEqual([]);
  expect(await observe('os:cmd("true").')).toMatchObject({ seen: expect.arrayContaining(['untracked']), clean: false });
});

test.each([
  'erlang:system_flag(backtrace_depth, 3)',
  'erlang:send_after(60000, someone, hello)',
  'inet_db:set_domain("example.org")',
  'application:set_env(eunit, a, 1, [{persistent, true}]), application:load(eunit), application:unload(eunit)',
  'code:delete(array)',
  '{_, Beam, File} = code:get_object_code(eunit_lib), code:load_binary(eunit_lib, File, Beam)',
  'erl_prim_loader:set_path([])',
  'group_leader(whereis(init), whereis(rex))',
  'rpc:block_call(node(), erlang, put, [a, 1])',
])('a VM serves no other page after a module has called %s', async (call) => {
  const observe = await usedVm();
  expect(await observe('m:f().', module(`f() -> ${call}.`))).toMatchObject({ clean: false });
});

test('what a module displays is part of the answer', async () => {
  const observe = await usedVm();
  expect(await observe('m:f().', module('f() -> erlang:display(brush), ok.'))).toMatchObject({ text: 'brush\nok\n' });
});
