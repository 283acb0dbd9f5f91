import { describe, expect, test } from 'vitest';
import { erlang, fence } from '../support/books.ts';
import { checkPage, notPassed, statuses, statusesOf } from '../support/pages.ts';

const module = (name, ...lines) => [`-module(${name}).`, '-export([f/0]).', ...lines];

describe('modules', () => {
  test('a later version replaces an earlier one, and prompts may follow in its block', async () => {
    expect(
      await statuses(
        erlang(...module('m', 'f() -> 1.')),
        erlang(...module('m', 'f() -> 2.'), '', '1> c(m).', '{ok,m}', '2> m:f().', '2'),
      ),
    ).toBe('passed passed passed passed');
  });

  test('a failure is shown at the line of the fault', async () => {
    const { examples } = await checkPage(erlang('% A comment.', ...module('m', 'f() -> X.')));
    expect(examples).toMatchObject([
      { line: 3, reason: expect.stringContaining("'X' is unbound"), excerpt: { faultyLine: 5 } },
    ]);
  });

  test('one with ... in its code is an excerpt, but not one with ... elsewhere or with a syntax error', async () => {
    expect(await statuses(erlang(...module('m', 'f() -> ...')))).toBe('');
    expect(
      await statuses(
        erlang(...module('in_string', 'f() -> "..." ++ X.')),
        erlang(...module('in_comment', 'f() -> X. % ...')),
        erlang(...module('in_type', '-type t() :: fun((...) -> [a, ...]).', 'f() -> X.')),
        erlang(...module('unfinished', 'f() -> 1 +')),
      ),
    ).toBe('failed failed failed failed');
  });

  test('a process lives through an upgrade that the page loads by itself', async () => {
    const version = (number) =>
      erlang(...module('m', `f() -> receive up -> ?MODULE:f(); From -> From ! ${number}, f() end.`));
    const ask = (number) => `${number}> P ! self(), receive N${number} -> N${number} end.`;
    const result = await checkPage(
      version(1),
      erlang('1> P = spawn(m, f, []).', '<0.1.0>', ask(2), '1'),
      version(2),
      erlang('3> c(m).', '{ok,m}', ask(4), '1', '5> P ! up.', 'up', ask(6), '2'),
    );
    expect(notPassed(result)).toEqual([]);
  });

  test('one that starts as an escript must compile too', async () => {
    expect(await statuses(erlang('#!/usr/bin/env escript', ...module('m', 'f() -> X.')))).toBe('failed');
  });

  test('a block may hold two', async () => {
    expect(
      await statuses(
        erlang(...module('a', 'f() -> b:f().'), '', ...module('b', 'f() -> 1.')),
        erlang('1> a:f().', '1'),
      ),
    ).toBe('passed passed passed');
  });

  test('compile_fail turns the verdict round', async () => {
    expect(
      await statuses(
        fence('erlang compile_fail', ...module('m', 'f() -> X.')),
        fence('erlang compile_fail', ...module('m', 'f() -> 1.')),
      ),
    ).toBe('passed failed');
  });

  test('infix needs the parse transform', async () => {
    const body = 'f() -> 1 /max/ 2.';
    expect(
      await statuses(
        erlang(...module('a', body)),
        erlang(...module('b', '-compile({parse_transform, infix}).', body)),
        fence('erlang infix=false', ...module('c', body)),
      ),
    ).toBe('failed passed passed');
  });

  test.each(['lists', 'queue', 'erlbook_server'])('one called %s works, and harms nothing', async (name) => {
    const result = await checkPage(
      erlang(...module(name, 'f() -> ?MODULE:f(1).', 'f(0) -> ok.').with(1, '-export([f/0, f/1]).')),
      erlang(`1> ${name}:f().`, `** exception error: no function clause matching ${name}:f(1)`),
    );
    expect(notPassed(result)).toEqual([]);
    expect(await statuses(erlang('1> queue:to_list(queue:from_list(lists:seq(1, 2))).', '[1,2]'))).toBe('passed');
  });
});

describe('definitions', () => {
  test('serve later prompts as functions, funs, records, macros and imports', async () => {
    const result = await checkPage(
      erlang(
        '-import(lists, [seq/2]).',
        '-define(TWICE(X), (2 * (X))).',
        '-record(box, {size = size() :: integer()}).',
        '-spec size() -> 3.',
        'size() -> 3.',
        'double(X) -> ?TWICE(X).',
      ),
      erlang(
        '1> lists:map(fun double/1, 100 /seq/ 101).',
        '[200,202]',
        '2> #box{}.',
        '#box{size = 3}',
        '3> ?TWICE(length("é\\n")).',
        '4',
        '4> fun double/1.',
        '#Fun<erl_eval.1.2>',
      ),
    );
    expect(notPassed(result)).toEqual([]);
    expect(result.problems).toEqual([]);
  });

  test('a later one replaces its namesake for all callers, and old funs live on', async () => {
    const page = [
      erlang('a() -> b() + ?N.', 'b() -> 1.', 'adder() -> fun() -> 7 end.', '-define(N, 10).'),
      erlang('1> F = adder(), a().', '11'),
    ];
    expect(
      await statuses(
        ...page,
        erlang('b() -> 2.'),
        erlang('2> a().', '12'),
        erlang('-define(N, 20).'),
        erlang('3> {a(), F()}.', '{22,7}'),
      ),
    ).toBe('passed passed passed');
  });

  test('one that cannot compile is a warning, and the older version does not answer for it', async () => {
    const result = await checkPage(
      erlang('f(_) -> 1.', 'g() -> 2.'),
      erlang('f(_) -> Unbound.'),
      erlang('1> f(0).', '1', '2> catch f(0), ok.', 'ok', '3> g().', '2'),
    );
    expect(statusesOf(result)).toBe('failed failed passed');
    expect(result.problems).toMatchObject([
      { line: 7, severity: 'warning', message: expect.stringContaining('f/1 does not compile') },
    ]);
  });

  test('one that does not parse changes nothing', async () => {
    const result = await checkPage(erlang('g() -> 1.'), erlang('g() -> 2 + .'), erlang('1> g().', '1'));
    expect(statusesOf(result)).toBe('passed');
    expect(result.blocks.map(({ state }) => state)).toEqual(['defined', 'shown', 'verified']);
  });

  test('one without its full stop is a warning where an earlier version would answer', async () => {
    expect(
      (await checkPage(erlang('g() -> 1.'), erlang('g() -> 2'), erlang('h() -> 2'), erlang('g() -> 2;'))).problems,
    ).toMatchObject([{ line: 6, message: expect.stringContaining('no full stop') }]);
  });

  test('a missing callee matters only when called, and no message names a hidden module', async () => {
    const result = await checkPage(
      erlang('f(0) -> ok;', 'f(1) -> gone().'),
      erlang(
        '1> f(0).',
        'ok',
        '2> f(1).',
        '** exception error: undefined function gone/0',
        '3> catch f(2).',
        "{'EXIT',{function_clause,_}}",
      ),
    );
    expect(notPassed(result)).toEqual([]);
    expect(JSON.stringify(result.examples.map(({ actual }) => actual))).not.toMatch(/erlbook/);
  });

  test('win over BIFs and shell commands, except in f() and f(Variable)', async () => {
    const page = erlang(
      '1> {length([]), c(1), v(1), f(2), q()}.',
      '{a,b,c,d,e}',
      '2> X = 1, f(X).',
      'ok',
      '3> X = 2.',
      '2',
      '4> q().',
      'e',
    );
    expect(
      notPassed(
        await checkPage(erlang('length(_) -> a.', 'c(_) -> b.', 'v(_) -> c.', 'f(_) -> d.', 'q() -> e.'), page),
      ),
    ).toEqual([]);
  });
});

describe('files and commands', () => {
  test('a file serves modules and commands, which share the folder and the variables', async () => {
    const result = await checkPage(
      fence('erlang file=include/a.hrl', '-define(A, 7).'),
      erlang(...module('m', '-include("include/a.hrl").', 'f() -> ?A.')),
      fence(
        'console run',
        '$ mkdir out && erlc -o out m.erl',
        '$ cd out; export WHO=me',
        '$ echo $WHO \\',
        '> too; ls',
        'me too',
        'm.beam',
        '$ cat <<END',
        'text',
        'END',
        'text',
        `$ erl -noshell -eval 'io:format("~p~n", [m:f()]), halt().'`,
        '7',
      ),
    );
    expect(notPassed(result)).toEqual([]);
    expect(result.examples).toHaveLength(6);
  });

  test('a loop may take several lines, and a comment may stand between commands', async () => {
    const lines = ['$ for n in 1 2; do', '  echo $n', 'done', '1', '2', '# Next:', '$ echo "# a"', '# b'];
    expect(await statuses(fence('console run', ...lines))).toBe('passed failed');
  });

  test('a command fails on wrong output, on a non-zero exit, and on a timeout', async () => {
    const { examples } = await checkPage(
      fence('console run', '$ echo a', 'b', '$ echo a; false', 'a'),
      fence('console run timeout=0.1', '$ sleep 60'),
      fence('console run', '$ echo unshown'),
      fence('console', '$ false'),
    );
    expect(examples.map(({ status, reason }) => reason ?? status)).toEqual([
      'the output differs',
      expect.stringContaining('status 1'),
      expect.stringContaining('timed out'),
      'unchecked',
    ]);
  });

  test('$ erl FLAGS starts a VM with them, until the next new shell', async () => {
    const ask = (number) => `${number}> {init:get_argument(a), init:get_plain_arguments()}.`;
    const flagged = '{{ok,[["b c"]]},["d"]}';
    expect(
      await statuses(
        erlang("$ erl -a 'b c' -extra d", ask(1), flagged),
        erlang(ask(2), flagged),
        erlang(ask(1), '{error,[]}'),
      ),
    ).toBe('passed passed passed');
  });

  test('what start-up flags print is compared, and flags that do not start fail', async () => {
    const starting = (text) => erlang(`$ erl -eval 'io:format("hi~n")'`, 'Eshell V15.0', text, '1> a.', 'a');
    expect(await statuses(starting('hi'), starting('ho'), erlang('$ erl -s no_such_module', '1> a.', 'a'))).toBe(
      'passed passed failed passed failed failed',
    );
  });

  test('a bench block calls each function once', async () => {
    const bench = (body) =>
      fence(
        'erlang bench',
        '-module(b).',
        '-export([benchmarks/0, f/1]).',
        '-include("bench.hrl").',
        'benchmarks() -> {1000000000, [f]}.',
        body,
      );
    const { examples } = await checkPage(
      bench('f(1) -> ?rep20(ok).'),
      bench('f(_) -> error(boom).'),
      bench('f(_) -> done.'),
    );
    expect(examples.map(({ reason }) => reason)).toEqual([
      undefined,
      'f/1 raised error:boom',
      'f/1 must return ok, but returned done',
    ]);
  });
});
