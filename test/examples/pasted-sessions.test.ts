import { describe, expect, test } from 'vitest';
import { erlang, fence } from '../support/books.ts';
import { checkPage, notPassed, statuses, statusesOf } from '../support/pages.ts';

/** Every example passes, and nothing is reported. Gives how many there are. */
async function passes(...blocks: string[]): Promise<number> {
  const result = await checkPage(...blocks);
  expect([...notPassed(result), ...result.problems]).toEqual([]);
  return result.examples.length;
}

describe('the keyboard', () => {
  test('gives programs what the page shows as typed', async () => {
    const count = await passes(
      erlang('1> io:get_line("port? ").', 'port? Åbo', '"Åbo\\n"'),
      erlang('> io:fread("depth? ", "~d").', 'depth? 14', '{ok,[14]}'),
      erlang('> io:format("Hello~nName: "), io:get_line("").', 'Hello', 'Name: Ann', '"Ann\\n"'),
      erlang('> io:format("Speak~n"), io:get_line("").', 'Speak', 'aye', '"aye\\n"'),
      erlang('> [io:get_line("? ") || _ <- "abc"].', '? a', '?', '? ^D', '["a\\n","\\n",eof]'),
      erlang('> io:read("term: ").', 'term: {a,', 'term:  b}.', '{ok,{a,b}}'),
      erlang('> {io:get_chars("c: ", 2), io:get_line("l: ")}.', 'c: abcd', '{"ab","cd\\n"}'),
      erlang('9> io:read("> ").', '> tide.', '{ok,tide}'),
      erlang('> io:setopts([binary]), io:get_line("b: ").', 'b: x', '<<"x\\n">>'),
      erlang('> io:get_line("").', 'eof', '% Nobody types.'),
      erlang('> io:get_line("port? ").', 'port? eof'),
    );
    expect(count).toBe(11);
  });

  test('passes no wrong result, prompt or unread line', async () => {
    const found = await statuses(
      erlang('1> io:get_line("port? ").', 'port? Hull', '"Kiel\\n"'),
      erlang('2> io:get_line("port? ").', 'town? Hull', '"Hull\\n"'),
      erlang('3> io:get_line("port? ").', 'port? Hull', 'Kiel', '"Hull\\n"'),
      erlang('4> io:get_line("port? ").', '"Hull\\n"'),
    );
    expect(found).toBe('failed failed failed failed');
  });

  test('does not take what is printed at the end of input for typed text', async () => {
    await passes(erlang('1> eof = io:get_line("go? "), io:format("bye~n").', 'go? bye', 'ok'));
  });

  test('tells the pager to quit', async () => {
    const crowd = '1> length([spawn(timer, sleep, [infinity]) || _ <- lists:seq(1, 60)]).';
    await passes(erlang(crowd, '60', '2> i(), done.', '...', 'done'));
  });
});

test('the options of the terminal hold for one device, in one shell', async () => {
  await passes(
    erlang(
      ...['1> [io:setopts(O) || O <- [[bogus], [{binary, 1}], [{encoding, utf16}], [binary, {terminal, true}]]].'],
      ...['[{error,enotsup},{error,enotsup},{error,enotsup},{error,enotsup}]'],
      ...['2> io:setopts(standard_error, [binary]).', '{error,enotsup}'],
      ...['3> io:setopts(user, [binary]), [lists:keyfind(binary, 1, io:getopts(D)) || D <- [user, standard_io]].'],
      ...['[{binary,true},{binary,false}]'],
      ...['4> io:setopts([latin1]), io:format("~ts~n", [[1000]]).', '\\x{3E8}', 'ok'],
    ),
    erlang('1> io:format("~ts~n", [[1000]]), lists:keyfind(echo, 1, io:getopts()).', 'Ϩ', '{echo,true}'),
  );
});

test('a last line of nothing but colour codes is not seen', async () => {
  await passes(erlang('1> io:format("\\e[34mblue~n\\e(B\\e[m").', 'blue', 'ok'));
});

test('pids, references and ports can be typed back in', async () => {
  const ref = '#Ref<0.1111111111.2222222222.33333>';
  const found = await statuses(
    erlang('same(A, B) -> A =:= B.'),
    erlang(
      ...['1> T = ets:new(log, []).', ref, `2> {same(T, ${ref}), ets:info(${ref}, size)}.`, '{true,0}'],
      ...['3> P = spawn(timer, sleep, [infinity]).', '<0.4321.0>'],
      ...['4> [same(P, X) || X <- [<0.4321.0>, pid(0, 4321, 0), c:pid(0,4321,0), list_to_pid("<0.4321.0>")]].'],
      ...['[true,true,true,true]', '5> "<0.4321.0>".', '"<0.4321.0>"'],
      ...['6> Port = hd(erlang:ports()).', '#Port<0.777>', '7> Port =:= #Port<0.777>.', 'true'],
      ...['8> is_process_alive(pid(0,4321,0)).', 'false'],
    ),
  );
  expect(found).toBe(`${'passed '.repeat(7)}failed`);
});

test('a function may have a prompt before each clause', async () => {
  const clauses = ['> toll(barge) ->', '      Base = 4,', '      Base + 1;', '> toll(_) -> 2.', 'ok'];
  const { examples } = await checkPage(fence('erlang otp=26+', ...clauses, '> toll(barge) + toll(raft).', '7'));
  expect(examples.map(({ status }) => status)).toEqual(
    Array(2).fill(Number(examples[0]?.otp) < 26 ? 'skipped' : 'passed'),
  );
});

describe('a module that goes on', () => {
  const start = erlang('-module(dock).', '-export([fee/1]).', 'fee(N) -> N * rate().', 'base() -> 10.');

  test('takes the blocks that it lacks, and no others', async () => {
    const count = await passes(
      start,
      erlang('unrelated() -> ok.'),
      erlang('-define(TAX, 2).'),
      erlang('rate() -> base() + tax().'),
      erlang('tax() -> ?TAX.'),
      erlang('1> dock:fee(3).', '36', '2> c(dock).', '{ok,dock}'),
      erlang('-module(pier).', '-export([berths/0]).'),
      erlang('berths() -> berths(east) + berths(west).', 'berths(east) -> 1;'),
      erlang('berths(west) -> 3.'),
      erlang('-module(quay).', '-compile([export_all, nowarn_export_all]).', 'a() -> 1.'),
      erlang('b() -> a() + 1.'),
      erlang('1> {pier:berths(), quay:b()}.', '{4,2}'),
    );
    expect(count).toBe(6);
  });

  test('fails with the line of a fault, and takes nothing from below its first use', async () => {
    const { examples } = await checkPage(start, erlang('rate() ->', '    Unbound.'));
    expect(examples[0]?.reason).toMatch(/'Unbound' is unbound, where it goes on at line 10$/);
    expect(await statuses(start, erlang('1> dock:fee(1).', '3'), erlang('rate() -> 3.'))).toBe('failed failed');
  });

  test("leaves an excerpt from one of OTP's modules alone", async () => {
    const excerpt = [erlang('-module(lists).', '-export([last/1]).'), erlang('last([X]) -> X.')];
    expect(await passes(...excerpt, erlang('1> lists:sum([1]).', '1'))).toBe(1);
  });
});

describe("the system's shell", () => {
  test('gives files and variables, and tells the status', async () => {
    const count = await passes(
      erlang(
        ...['$ cat dock.config', '% Two of them.', '[{kernel, [{cranes, 2}]}].'],
        ...['$ TIDE="very low" ERL_FLAGS="-wind west" erl -config dock'],
        ...['1> {application:get_env(kernel, cranes), os:getenv("TIDE"), init:get_argument(wind)}.'],
        ...['{{ok,2},"very low",{ok,[["west"]]}}', '2> file:write_file("log", "calm\\n").', 'ok'],
        ...['3> halt(259).', 'dock% echo $?', '3', '$ cat log', 'calm'],
      ),
      erlang('1> q().', 'ok', '[ann@dock src]$'),
      erlang('1> io:format("$ cat x~n").', '$ cat x', 'ok', '2> halt().', 'dock 7>'),
    );
    expect(count).toBe(7);
  });

  test('may have a named prompt, and be reached by Ctrl-G', async () => {
    const quit = ['2>', 'User switch command', ' --> q'];
    const again = ['dock% cat a', 'text', 'dock% erl -wind west', '1> {init:get_argument(wind), file:read_file("a")}.'];
    await passes(erlang('dock% erl', '1> 1.', '1', ...quit, ...again, '{{ok,[["west"]]},{ok,<<"text\\n">>}}'));
  });

  test('passes no wrong status or file', async () => {
    const found = await statuses(
      erlang('1> halt(3).', '$ echo $?', '4'),
      erlang('1> halt().', '% echo $?', '1'),
      erlang('1> file:write_file("log", "calm").', 'ok', '2> halt().', '$ cat log', 'storm', '$ cat none', 'text'),
    );
    expect(found).toBe('failed failed passed passed failed failed');
  });

  test('runs no other command', async () => {
    const result = await checkPage(
      erlang('$ A=$(touch made) erl', '1> filelib:is_file("made").', 'false'),
      erlang('$ cat a', 'text', '$ touch made', '$ cat ../b', '$ erl', '1> file:list_dir(".").', '{ok,["a"]}'),
    );
    expect(statusesOf(result)).toBe('passed passed');
    expect(result.problems.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });
});
