import { describe, expect, test } from 'vitest';
import { checkPage, notPassed, statusesOf } from '../support/pages.ts';

const block = (markers: string, text: string): string => `\`\`\`erlang run ${markers}\n${text.trim()}\n\`\`\`\n\n`;
const blocks = (...texts: string[]): string[] => texts.map((text) => block('', text));

async function expectRight(...page: string[]): Promise<void> {
  const result = await checkPage(...page);
  expect(notPassed(result)).toEqual([]);
  expect(result.problems).toEqual([]);
}

const echo = `echo() -> receive Text -> io:format("~s~n", [Text]), echo() end.`;

describe('named nodes', () => {
  test('start at their first prompt, share the code of the page, and see each other go down', () =>
    expectRight(
      ...blocks(
        'double(N) -> 2 * N.',
        '(a@x)1> {node(), nodes(), net_adm:ping(b@y), net_adm:ping(nobody@nowhere), double(1)}.\n{a@x,[],pang,pang,2}',
        'triple(N) -> N + double(N).\nwrapped() -> fun(N) -> triple(N) end.',
      ),
      block(
        'nodes=c@x',
        'b@y> nodes().\n[]\nb@y> net_adm:ping(c@x).\npong\nb@y> register(shell_b, self()), self().\n<0.90.0>',
      ),
      ...blocks(
        '-module(late).\n-export([where/0]).\nwhere() -> node().',
        `
(a@x)2> B = rpc:call(b@y, erlang, whereis, [shell_b]).
<7000.90.0>
(a@x)3> lists:sort(nodes()).
[b@y,c@x]
(a@x)4> [rpc:call(c@x, erlang, apply, [F, [2]]) || F <- [wrapped(), fun triple/1]].
[6,6]
(a@x)5> rpc:call(c@x, late, where, []).
c@x
(a@x)6> rpc:call(c@x, io, format, ["from c~n"]).
from c
ok
(a@x)7> {ok, Names} = net_adm:names(), [Name || {Name, _} <- Names].
["a","c"]
(a@x)8> monitor(process, B), ok.
ok`,
        '(b@y)1> {nodes(), whereis(shell_b)}.\n{[],undefined}',
        `
(a@x)9> receive {'DOWN', _, _, B, Why} -> Why after 0 -> alive end.
noconnection
(a@x)10> rpc:call(c@x, init, stop, []).
ok
(a@x)11> {nodes(), net_adm:ping(c@x), net_adm:ping(b@y)}.
{[],pang,pong}
(a@x)12> q().
ok`,
        '(a@x)13>',
        '(b@y)2> {nodes(), net_adm:ping(a@x)}.\n{[],pang}',
      ),
    ));

  test('tell remote pids from local ones, and may print on the line of their prompt', async () => {
    const page = blocks(
      '(b@y)1> self().\n<7000.80.0>',
      '(a@x)1> spawn(b@y, timer, sleep, [0]).\n<0.90.0>',
      '(a@x)2> rpc:call(b@y, io, format, [user, "one~ntwo~n", []]).\nok',
      '(a@x)3> one\ntwo',
      '(b@y)2> one\nthree',
      '(b@y)2> one\ntwo',
    );
    expect(statusesOf(await checkPage(...page))).toBe('failed failed passed failed failed passed');
  });

  test('show what they printed meanwhile in any of its places, but only once and on the right node', async () => {
    const say = (number: number, text: string): string => `(a@x)${number}> {echo, b@y} ! "${text}", ok.\nok`;
    const result = await checkPage(
      ...blocks(
        echo,
        '(b@y)1> register(echo, spawn(fun echo/0)).\ntrue\nearlier',
        [say(1, 'earlier'), say(2, 'empty'), say(3, 'above'), say(4, 'above empty')].join('\n'),
        '(b@y)2>\nempty\n(b@y)2>',
        'above empty\n(b@y)2>',
        'above\n(b@y)2> 1.\n1',
        `${say(5, 'between')}\nbetween\n(b@y)3> 1.\n1`,
        'above\n(b@y)4> 1.\n1',
        `${say(6, 'elsewhere')}\nelsewhere`,
      ),
    );
    expect(statusesOf(result)).toBe(`${'passed '.repeat(10)}failed failed`);
  });

  test('take flags from an $ erl line, and warn of text that the page leaves out', async () => {
    const result = await checkPage(
      '```text run\nhill$ erl -name a -setcookie oats\nEshell V15.2\n(a@hill.example)1>\n```\n\n',
      '```console\n$ erl -name unused\n```\n\n',
      ...blocks(
        "$ erl -name b@127.0.0.1 -setcookie oats -hidden\n1> net_adm:ping('a@hill.example').\npong",
        '2> rpc:call(\'a@hill.example\', io, format, [user, "unseen~n", []]).\nok',
        "('a@hill.example')1> {erlang:get_cookie(), nodes(), nodes(hidden)}.\n{oats,[],['b@127.0.0.1']}",
        '$ erl -sname c -boot missing\n(c@x)1>',
      ),
    );
    expect(statusesOf(result)).toBe('passed passed passed failed');
    expect(result.problems).toMatchObject([{ message: expect.stringMatching(/a@hill.example printed .*: unseen/) }]);
  });

  test('leave a new version of a module to the prompt that loads it, so that the old one runs on', () => {
    const version = (number: number): string =>
      `-module(v).\n-export([v/0, wait/0]).\nv() -> ${number}.\nwait() -> receive From -> From ! v() end.`;
    return expectRight(
      ...blocks(
        version(1),
        '(a@x)1> Old = spawn(v, wait, []), ok.\nok',
        version(2),
        '(a@x)2> l(v), Old ! self(), receive N -> {N, v:v()} end.\n{1,2}',
        '(a@x)1> v:v().\n2',
      ),
    );
  });

  test('may get their name from an example, and keep to themselves', () =>
    expectRight(
      block(
        'nodes=b@y',
        `
1> X = 1, {ok, _} = net_kernel:start([a, shortnames]), ok.
ok
(a@x)2> {X, node(), rpc:call(b@y, erlang, whereis, [echo])}.
{1,a@x,undefined}
(a@x)3> Cookie = atom_to_list(erlang:get_cookie()), length(Cookie).
32
(a@x)4> string:find(io_lib:format("~p", [{init:get_arguments(), os:getenv()}]), Cookie).
nomatch
(a@x)5> Ports = [P || P <- erlang:ports(), erlang:port_info(P, name) =:= {name, "tcp_inet"}], ok.
ok
(a@x)6> lists:usort([Address || P <- Ports, {ok, {Address, _}} <- [inet:sockname(P)]]).
[{127,0,0,1}]
(a@x)7> [rpc:call(b@y, erlang, whereis, [Name]) || Name <- [erl_epmd, inet_gethost_native_sup]].
[undefined,undefined]`,
      ),
    ));
});
