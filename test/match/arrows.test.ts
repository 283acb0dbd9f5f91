import { beforeAll, expect, test } from 'vitest';
import { erlang, makeBook } from '../support/books.ts';
import { checkPage, statuses } from '../support/pages.ts';

const badarith = '** exception error: an error occurred when evaluating an arithmetic expression';

const prompts: [text: string, status: string][] = [
  ['[1,2,3]. %=> [1,2,3] (a list)', 'passed'],
  ['[1,2,3]. %=> [1,2,4] (a list)', 'failed'],
  ['[1,2,3].\n%=> [1,\n%    2,4] - a list', 'failed'],
  ['1 > 2. %=> false, as one is less', 'passed'],
  ['1 > 2. %=> true, as one is less', 'failed'],
  ['[1,2,3]. %=> [3,2,1] (in any order)', 'unchecked'],
  ['[1,2,3]. %=> [3,2,1] reversed', 'unchecked'],
  ['4. %=> 2 + 2', 'unchecked'],
  ['{ok, self()}. %=> {ok, <pid>}', 'unchecked'],
  ['[1,2]. %=> [1,2', 'failed'],
  ['math:pi(). %=> 3.14 (pi)', 'unchecked'],
  ['math:pi(). %=> 3.16 (pi)', 'failed'],
  ['0.1 + 0.2. %=> 0.3', 'failed'],

  ['1 + 1. % => two', 'unchecked'],
  ['self(). % => Pid', 'unchecked'],
  ['Bound = 1, 2. % => Bound', 'failed'],
  ['1 + 1. % => ok', 'failed'],
  ['three. % => two', 'failed'],
  ['"plum". % => plum', 'failed'],
  ['length([pear]). % => pear', 'failed'],
  ['1 div 0. % => two', 'failed'],
  ['io:format("hi~n"). %=> hi', 'unchecked'],
  ['io:format("3~n"), 4. %=> 3', 'failed'],

  ['1 > 2. %=> false\nfalse', 'passed'],
  ['1 > 2. %=> true\nfalse', 'failed'],
  ['1 > 2. %=> false\ntrue', 'failed'],
  ['1 > 2.\n%=> true\nfalse', 'failed'],
  ['1 > 2. %=> true\n%=> false', 'failed'],
  ['97.\n97\n%=> $a', 'passed'],
  ['1 + 1.\n2\n% => two', 'passed'],
  ['{ok,1}. %=> success\n{ok,1}', 'passed'],
  ['math:pi(). %=> 3.14\n3.141592653589793', 'passed'],
  ['rd(r, {a, b = 2}).\nr', 'passed'],
  ['#r{a = 1}. %=> #r{a = Bound}\n#r{a = 1,b = 2}', 'passed'],
  ['#r{a = 2}. %=> #r{a = Bound}\n#r{a = 2,b = 2}', 'failed'],
  ['io:format("hi~n"). %=> hi\nhi\nok', 'passed'],
  ['io:format("hi~n"). %=> ok\nhi', 'passed'],
  ['io:read("? ").\n? hi.\n%=> {ok,hi}', 'passed'],
  ['io:format("%=> 1~n").\n%=> 1\nok', 'passed'],
  [`1 div 0. %=> crash\n${badarith}`, 'passed'],
  [`1 div 0. %=> 0\n${badarith}`, 'failed'],
  ['halt(). % => exits', 'passed'],
];

let found: string[] = [];
beforeAll(async () => {
  const { examples } = await checkPage(erlang(...prompts.map(([text]) => `> ${text}`)));
  found = examples.map(({ status }) => status);
});

test.each(prompts.map(([text, status], at) => ({ text, status, at })))('$text is $status', ({ status, at }) => {
  expect(found[at]).toBe(status);
});

test('an expression may have a remark, and its comment is always its answer', async () => {
  expect(await statuses(erlang('[1]. %=> [1] (a list)', '[1]. %=> [2] (or so)', '2. %=> two'))).toBe(
    'passed failed failed',
  );
});

test('--update keeps the remark, and leaves a prompt with two answers', async () => {
  const page = (value: string): string => erlang(`1> [1]. %=> ${value} (a list)`, '2> 1. %=> 2', '3');
  const book = makeBook({ 'a.md': page('[2]') });
  await book.check({ update: true });
  expect(book.read('a.md')).toBe(page('[1]'));
});

test('the report shows no comment below an answer as a difference', async () => {
  const { stdout } = await makeBook({ 'a.md': erlang('1> a.', 'b', '', '% Next.', '2> 1.', '1') }).run('check', 'a.md');
  expect(stdout).toContain('  - b\n  + a\n');
});
