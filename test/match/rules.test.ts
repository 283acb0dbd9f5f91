import { beforeAll, describe, expect, test } from 'vitest';
import { erlang } from '../support/books.ts';
import { checkPage, statuses } from '../support/pages.ts';

const say = (text) => `io:format("${text}").`;
const pet = 'rd(pet, {name, legs = 4}).\npet\n2> #pet{name = rex}.';
const badArgument = '** exception error: bad argument';
const warned = 'file:write_file("w.erl", "-module(w).\\n-export([f/1]).\\nf(X) -> ok.\\n").\nok\n2> c(w).';
const child = (body, result = 'done') => `spawn(fun() -> ${body} end), ${result}.`;

// Each rule: an input, an answer that it accepts, and the nearest wrong one.
const rules = {
  'printed text': [
    ['agrees line by line', say('a~nb~n'), 'a\nb\nok', 'a b\nok'],
    ['ignores trailing space, but not leading', say('a  ~n b~n'), 'a\n b \nok', 'a\nb\nok'],
    ['keeps blank lines', say('a~n~nb~n'), 'a\n\nb\nok', 'a\nb\nok'],
    ['must be shown', say('a~n'), 'a\nok', 'ok'],
    ['needs the result after it', say('a~n'), 'a\nok', 'a'],
    ['shares an open line with the result', `io:format("n="), {1, 2}.`, 'n={1, 2}', 'n={1, 3}'],
    ['may start with %', say('% a~n'), '% a\nok', '% b\nok'],
    ['has pids by kind', 'io:format("I am ~p~n", [self()]).', 'I am <0.1.0>\nok', 'I am #Port<0.1>\nok'],
    ['includes erlang:display', 'erlang:display(hi).', 'hi\ntrue', 'true'],
    ['includes what goes to user', 'io:format(user, "a~n", []).', 'a\nok', 'ok'],
    ['includes standard error', 'io:format(standard_error, "a~n", []).', 'a\nok', 'b\nok'],
    ['is told from the result of rp/1', 'rp([1, 2]).', '[1,2]\nok', '[1,2]'],
  ],
  '...': [
    ['stands for lines', say('a~nb~nc~nd~n'), 'a\n...\nd\nok', 'a\n...\nc\nok'],
    ['stands for no line', say('a~nb~n'), 'a\n...\nb\nok', 'a\n...\na\nok'],
    ['stands for part of a line', say('took 12 ms~n'), 'took ... ms\nok', 'took ... s\nok'],
    ['is text after a letter', say('Wait...~n'), 'Wait...\nok', 'Wai...\nok'],
    ['is text in quotes', '"a...b".', '"a...b"', '"a..."'],
    ['is text in printed quotes', say('\\"1 2\\"~n'), '"1 2"\nok', '"1 ..."\nok'],
    ['stands for elements', 'lists:seq(1, 100).', '[1,2,...,99,100]', '[1,2,...,98,100]'],
    ['stands for at least one', '[1, 2, 3].', '[1, 2, ...]', '[1, 2, 3, ...]'],
    ['stands for digits', 'math:pi().', '3.14...', '3.15...'],
    ['stands for keys', '#{a => 1, b => 2}.', '#{b => 2, ...}', '#{b => 3, ...}'],
    ['does not hide a crash', 'io:format("a~n"), error(x).', '...\n** exception error: x', 'a\n...'],
  ],
  'a result': [
    ['may be laid out freely', '{a, [1, 2]}.', '{ a,\n  [1, 2] }', '{a, [2, 1]}'],
    ['is exactly equal', '2 / 1.', '2.0', '2'],
    ['keeps the sign of zero', '-1 * 0.0.', '-0.0', '0.0'],
    ['may be a string or its codes', '"ab".', '[97, $b]', '<<"ab">>'],
    ['may be in another base', '255.', '16#ff', '16#fe'],
    ['may have a tail', '[1, 2].', '[1 | [2]]', '[1 | 2]'],
    ['may be a binary in any form', '<<195, 169, 1:4>>.', '<<"é"/utf8, 1:4>>', '<<"é", 1:4>>'],
    ['may have little-endian segments', '<<1, 0>>.', '<<1:16/little>>', '<<1:16>>'],
    ['may be a sigil', '<<"ab">>.', '~"ab"', '~s"ab"'],
    ['is never evaluated', '4.', '4', '2 + 2'],
    ['may be a variable that is bound', 'X = 4.', 'X', 'Y'],
    ['has the value of a bound variable', 'Me = self(), {Me, whereis(init)}.', '{Me, Other}', '{Other, Me}'],
    ['leaves the history as it is', '{a, 1}.\n{a, One}\n2> {v(-1), v(1)}.', '{{a,1},{a,1}}', '{_, {a,2}}'],
    ['has _ for any part', '{a, 1, b}.', '{a, _, b}', '{a, _}'],
    ['has _ for a tail', '[1, 2].', '[1 | _]', '[2 | _]'],
    ['has _/binary for bytes', '<<1, 2, 3>>.', '<<1, _/binary>>', '<<2, _/binary>>'],
    ['lists all keys, in any order', '#{a => 1, b => 2}.', '#{b => 2, a => 1}', '#{a => 1}'],
    ['has exact keys', '#{1 => a}.', '#{1 => a}', '#{1.0 => a}'],
    ['may have a full stop and a comment', 'ok.', 'ok. % fine', 'ok. ok.'],
    [
      'is compared in full where the shell cuts it',
      'lists:seq(1, 40).',
      `[${Array.from({ length: 40 }, (_, i) => i + 1)}]`,
      `[${Array.from({ length: 39 }, (_, i) => i + 1)},41]`,
    ],
    ['may be a known record', pet, '#pet{legs = 4, name = rex}', '#pet{legs = 4, name = max}'],
    ["may leave out a record's defaults", pet, '#pet{name = rex}', '#pet{legs = 4}'],
    ["may be a record's tuple", pet, '{pet, rex, 4}', '#cat{name = rex, legs = 4}'],
  ],
  'funs, pids, references and ports': [
    [
      'agree by kind',
      '{self(), make_ref(), hd(erlang:ports())}.',
      '{<0.1.0>, #Ref<0.1.2.3>, #Port<0.9>}',
      '{<0.1.0>, #Port<0.9>, #Ref<0.1.2.3>}',
    ],
    ['one written is one real', '{self(), whereis(init)}.', '{<0.1.0>, <0.2.0>}', '{<0.1.0>, <0.1.0>}'],
    ['two written are two', '{self(), self()}.', '{<0.1.0>, <0.1.0>}', '{<0.1.0>, <0.2.0>}'],
    ['stay the same across prompts', 'self().\n<0.1.0>\n2> self().', '<0.1.0>', '<0.2.0>'],
    [
      'may be keys',
      '#{self() => a, whereis(init) => b}.',
      '#{<0.1.0> => a, <0.2.0> => b}',
      '#{<0.1.0> => a, <0.2.0> => a}',
    ],
    ['are text in a string', '"<0.1.0>".', '"<0.1.0>"', '"<0.2.0>"'],
    ['an external fun is a literal', 'fun lists:sort/1.', 'fun lists:sort/1', 'fun lists:sort/2'],
  ],
  'an exception': [
    ['has its class', 'exit(x).', '** exception exit: x', '** exception error: x'],
    [
      'has its whole message',
      '1 = 2.',
      '** exception error: no match of right hand side value 2',
      '** exception error: no match',
    ],
    [
      'may wrap',
      '1 = 2.',
      '** exception error: no match of\n   right hand side value 2',
      '** exception error: no match of\n   left hand side value 2',
    ],
    [
      'has terms as in results',
      'throw(#{a => "x", b => self()}).',
      '** exception throw: #{b => <0.1.0>, a => [120]}',
      '** exception throw: #{a => "x"}',
    ],
    ['keeps the spaces in its strings', 'throw("a  b").', '** exception throw: "a  b"', '** exception throw: "a b"'],
    [
      'has terms in full where the shell cuts them',
      'throw(lists:seq(1, 50)).',
      '** exception throw: [1,...,50]',
      '** exception throw: [1,...,51]',
    ],
    [
      'has only true stack lines',
      'hd([]).',
      `${badArgument}\n  in function  hd/1`,
      `${badArgument}\n  in function  tl/1`,
    ],
    [
      'has its stack lines in order',
      'hd([]).',
      `${badArgument}\n in function hd/1\n called as hd([])`,
      `${badArgument}\n called as hd([])\n in function hd/1`,
    ],
    [
      'has no position compared',
      'lists:last([]).',
      '** exception error: no function clause matching lists:last([]) (lists.erl, line 1)',
      '** exception error: no function clause matching lists:nth([]) (lists.erl, line 1)',
    ],
    ['is not printed text', say('** exception error: x~n'), '** exception error: x\nok', '** exception error: x'],
    ["may be the shell's complaint", 'X.', "* 9:9: variable 'X' is unbound", "* 1:1: variable 'Y' is unbound"],
    ['may be a syntax error', '1 + .', "* 1: syntax error before: '.'", '** exception error: syntax error'],
  ],
  'a compiler warning': [
    ['may be left out', warned, '{ok,w}', 'error'],
    [
      'must be true if shown',
      warned,
      "w.erl:99: Warning: variable 'X' is unused\n{ok,w}",
      "w.erl:3:3: Warning: variable 'Y' is unused\n{ok,w}",
    ],
    [
      'is no error, which must be shown',
      'file:write_file("e.erl", "-module(e).\\n-export([f/0]).\\n").\nok\n2> c(e).',
      'e.erl:2:2: function f/0 undefined\nerror',
      'error',
    ],
  ],
  "another process's text": [
    ['may come before the result', child('io:format("hi~n")'), 'hi\ndone', 'ho\ndone'],
    ['may come after it', child('io:format("hi~n")'), 'done\nhi', 'done\nhi\nhi'],
    ['is waited for', child('timer:sleep(100), io:format("hi~n")'), 'done\nhi', 'done\nho'],
    ['may stand on both sides', child('io:format("a~n"), io:format("b~n")'), 'a\ndone\nb', 'b\ndone\na'],
    ['does not stand in for the result', child('io:format("yes~n")', 'no'), 'yes\nno', 'yes'],
    [
      'may be a log report with any time',
      'logger:error("boom").',
      '=ERROR REPORT==== 1-Jan-2001::00:00:00.000000 ===\nboom\nok',
      '=WARNING REPORT==== 1-Jan-2001::00:00:00.000000 ===\nboom\nok',
    ],
    [
      'may be a crash report',
      child('error(boom)'),
      'done\n=ERROR REPORT==== 1-Jan-2001::00:00:00 ===\nError in process <0.9.0> with exit value:\n{boom,...',
      'done\n=ERROR REPORT==== 1-Jan-2001::00:00:00 ===\nError in process <0.9.0> with exit value:\n{bang,...',
    ],
  ],
};

/** The last example of each of some blocks. They share a page, since each page that fails costs a new VM. */
async function lastExamples(blocks) {
  const page = await checkPage(...blocks);
  return page.blocks.map(({ line }) => page.examples.findLast(({ block }) => block === line));
}

const allRows = Object.values(rules).flat();
let [accepted, rejected] = [[], []];
beforeAll(async () => {
  accepted = await lastExamples(allRows.map(([, input, right]) => erlang(`1> ${input}`, right)));
  rejected = await lastExamples(allRows.map(([, input, , wrong]) => erlang(`1> ${input}`, wrong)));
});

describe.each(Object.entries(rules))('%s', (_, rows) => {
  test.each(rows.map((row) => [row[0], allRows.indexOf(row)]))('%s', (_name, index) => {
    expect(accepted[index]).toMatchObject({ status: 'passed', reason: undefined, actual: expect.anything() });
    expect(rejected[index].status).toBe('failed');
  });
});

test('with nothing, ... or _ under it, a prompt is unchecked if it returns, and fails if it raises', async () => {
  const blocks = ['', '...', '_'].map((answer) => erlang('1> 1.', answer, '2> error(x).', answer));
  expect(await statuses(...blocks)).toBe('unchecked failed unchecked failed unchecked failed');
});

test('text of another process that the page does not show is a warning', async () => {
  const { examples, problems } = await checkPage(erlang(`1> ${child('io:format("psst~n")')}`, 'done'));
  expect(examples[0].status).toBe('passed');
  expect(problems).toMatchObject([{ line: 2, severity: 'warning', message: expect.stringContaining('psst') }]);
});

test('a hundred ... are matched against a long answer', async () => {
  const input = '1> [io:format("row ~b~n", [N rem 7]) || N <- lists:seq(1, 5000)], ok.';
  const written = Array.from({ length: 100 }, () => '...\nrow 3').join('\n');
  expect(await statuses(erlang(input, written, '...', 'ok'), erlang(input, written, 'row 5', '...', 'ok'))).toBe(
    'passed failed',
  );
});
