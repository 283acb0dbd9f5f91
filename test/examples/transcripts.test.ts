import { expect, test } from 'vitest';
import { erlang, fence, release } from '../support/books.ts';
import { checkPage, notPassed, statuses } from '../support/pages.ts';

test.each([
  ['bare and numbered prompts in any order', ['> X = 1.', '1', '7> X + 1.', '2', '3>X + 2.', '3'], 3],
  ['bare continuation lines', ['1> [1,', '2].', '[1,2]'], 1],
  ['continuation by ..', ['1> [1,', '   .. 2,', '   .. 3].', '[1,2,3]'], 1],
  ['continuation by the same prompt', ['1> [1,', '1> 2,', '1> 3,', '1> 4].', '[1,2,3,4]', '2> a.', 'a'], 2],
  ['a comparison that starts a line', ['1> 2', '   > 1.', 'true'], 1],
  ['a prompt inside a string', ['1> length("a', '2> b.', '").', '8'], 1],
  ['two commands on a line', ['1> a. b.', 'a', 'b'], 1],
  ['an indented transcript', ['  1> io:format("a~n").', '  a', '  ok'], 1],
  [
    'banners, remarks and empty prompts',
    ['% erl', 'Erlang/OTP 27 [erts-15.0]', '', 'Eshell V15.0', '1> a.', 'a', '% so', '', '2>', '2> b.', 'b', '3>', '$'],
    2,
  ],
  ['a comment as the first line of input', ['1> % first', '   a.', 'a'], 1],
  ['a second $ erl in a block', ['1> X = 1.', '1', '2> halt().', '$ erl', '1> X = 2.', '2'], 3],
  [
    'v/1 and e/1 by the numbers on the page',
    ['12> 5.', '5', '13> 1 + .', "* syntax error before: '.'", '13> v(12) + e(12).', '10', '14> v(-1).', '10'],
    4,
  ],
  [
    'the commands of the shell',
    [
      '1> X = 1, self() ! hi.',
      'hi',
      '2> flush().',
      'Shell got hi',
      'ok',
      '3> b().',
      'X = 1',
      'ok',
      '4> f().',
      'ok',
      '5> q().',
      'ok',
    ],
    5,
  ],
  ['a banner that starts a new shell', ['1> X = 1.', '1', 'Eshell V15.0', '1> X = 2.', '2'], 2],
  ['the menu of Ctrl-C', ['1> a.', 'a', '2>', 'BREAK: (a)bort (c)ontinue', '       (v)ersion (k)ill', 'a', '$'], 1],
  ['the end of input', ['1> io:read("").', 'eof'], 1],
])('reads %s', async (_, lines, count) => {
  const result = await checkPage(erlang(...lines));
  expect(notPassed(result)).toEqual([]);
  expect(result).toMatchObject({ problems: [], examples: { length: count } });
});

test('input with no full stop fails, and the next prompt still runs', async () => {
  const { examples } = await checkPage(erlang('1> 1 + 1', '2', '2> "open.', '3> 3.', '3'));
  expect(examples.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('full stop'),
    expect.stringContaining('never closed'),
    undefined,
  ]);
});

test('v/1 of a number that the page does not have fails', async () => {
  expect(await statuses(erlang('5> a.', 'a', '6> v(1).', 'a'))).toBe('passed failed');
});

test('halt() prints nothing', async () => {
  expect(await statuses(erlang('1> halt().', 'ok'))).toBe('failed');
});

test('a prompt on a named node is skipped, with the reason', async () => {
  expect((await checkPage(erlang('(a@b)1> node().', 'a@b'))).examples).toMatchObject([
    { status: 'skipped', reason: expect.stringContaining('a@b') },
  ]);
});

test('text above the first prompt is reported, and the block is not called verified', async () => {
  const { problems, blocks } = await checkPage(erlang('$ erlc a.erl', '1> a.', 'a'));
  expect(problems).toMatchObject([{ line: 2, severity: 'warning' }]);
  expect(blocks).toMatchObject([{ state: 'partial' }]);
});

test('bindings carry on from block to block, until one starts at 1>', async () => {
  expect(await statuses(erlang('1> X = 1.', '1'), erlang('2> X.', '1'), erlang('1> X.', '1'))).toBe(
    'passed passed failed',
  );
});

test("a new shell has none of the old one's processes, names and tables", async () => {
  const claim = erlang(
    '1> register(a, spawn(timer, sleep, [infinity])), ets:new(t, [named_table]), timer:send_after(9999, x), ok.',
    'ok',
  );
  const module = erlang('-module(kept).', '-export([f/0]).', 'f() -> 1.');
  expect(await statuses(module, erlang('g() -> 2.'), claim, claim, erlang('2> kept:f() + g().', '3'))).toBe(
    'passed passed passed passed',
  );
});

test('the block after a hidden one continues it', async () => {
  expect(await statuses(fence('erlang hidden', '1> X = 1.'), erlang('1> X.', '1'), erlang('1> X.', '1'))).toBe(
    'unchecked passed failed',
  );
});

test('a named session outlives a timeout and a crash of the others, and sees later modules', async () => {
  const named = (...lines) => fence('erlang session=a', ...lines);
  const page = [
    named('1> X = 1.', '1'),
    fence('erlang timeout=0.5', '1> timer:sleep(infinity).'),
    erlang('2> erlang:halt(1).'),
  ];
  expect(
    await statuses(...page, erlang('-module(late).', '-export([f/0]).', 'f() -> 1.'), named('1> X + late:f().', '2')),
  ).toBe('passed failed failed passed passed');
});

test('expressions are checked by their %=> comments', async () => {
  const lines = [
    'X = 1, %=> 1',
    'X + 1 %% => 2',
    'io:format("not compared~n"). % => ok',
    '{a, b}.',
    '%% => {a,',
    '%%     b}',
    'X.',
    'X. %=> 5',
  ];
  expect(await statuses(erlang(...lines))).toBe('passed passed passed passed unchecked failed');
});

test('an arrow inside an expression fails, since it cannot be checked', async () => {
  expect(await statuses(erlang('[1, %=> 7', ' 2]. %=> [1,2]'))).toBe('failed passed');
});

test('a block marked run needs no arrows', async () => {
  expect(await statuses(fence('erlang run', 'X = 1.', '2 = X.'))).toBe('unchecked failed');
});

test.each([
  ['a ... between them', ['1. %=> 2', '...', 'f(...). %=> 1', '2. %=> 2'], 'failed skipped passed'],
  ['a conditional', ['-ifdef(A).', '-endif.', '1. %=> 2'], 'failed'],
  ['an unfinished function', ['1. %=> 2', 'f() -> 1;'], 'failed'],
  ['a module above them', ['-module(m).', '-export([f/0]).', 'f() -> 1.', '', 'm:f(). %=> 1'], 'passed passed'],
  [
    'an exception that wraps',
    ['1 = 2. %=> ** exception error: no match of', '%   right hand side value 2', '% A remark.'],
    'passed',
  ],
])('no arrow goes unchecked beside %s', async (_, lines, expected) => {
  expect(await statuses(erlang(...lines))).toBe(expected);
});

test('hidden expressions run, as there is no other use for them', async () => {
  expect(await statuses(fence('erlang hidden', 'X = 1.'), erlang('1> X.', '1'))).toBe('unchecked passed');
});

test("functions defined at a prompt call each other and the page's, and replace those", async () => {
  const lines = [
    '1> bb() -> a() + 1.',
    'ok',
    '2> cc() -> bb().',
    'ok',
    '3> cc().',
    '2',
    '4> a() -> 5.',
    'ok',
    '5> a().',
    '5',
  ];
  expect(await statuses(erlang('a() -> 1.'), fence('erlang otp=27+', ...lines))).toBe(
    Array(5)
      .fill(release >= 27 ? 'passed' : 'skipped')
      .join(' '),
  );
});
