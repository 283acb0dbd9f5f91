import { expect, test } from 'vitest';
import { erlang } from '../support/books.ts';
import { statuses } from '../support/pages.ts';
import { mended, statusOf } from './answers.ts';

const down = "got {'DOWN',#Ref<0.38962.12092.21131>,process,<0.106.0>,\n            normal}\n";

test.each([
  ["got {'DOWN',#Ref<0.1.2.3>,process,<0.7.0>,normal}", down, 'passed'],
  ["got {'DOWN',#Ref<0.1.2.3>,process,\n            <0.7.0>,normal}", down, 'passed'],
  ['<0.7.0> got [a,\n             b]', '<0.106.0> got [a,\n               b]\n', 'passed'],
  ["got {'DOWN',#Ref<0.1.2.3>,process,<0.7.0>,killed}", down, 'failed'],
  ["got {'DOWN',#Ref<0.1.2.3>,process,<0.7.0>, normal}", down, 'failed'],
  ['{<0.7.0>,<0.7.0>}', '{<0.106.0>,\n <0.107.0>}\n', 'failed'],
  ['<0.7.0> says,hello', '<0.106.0> says,\n  hello\n', 'failed'],
  ['<0.7.0>\n[a,b]', '<0.106.0>\n[a,\n b]\n', 'failed'],
])('a pid or reference may move the line breaks of a printed term: %j', (written, printed, status) => {
  expect(statusOf(`${written}\nok`, 'ok', { printed })).toBe(status);
});

test('a printed line that is mended keeps its spelling of pids, which later inputs may use', () => {
  expect(mended('<0.7.0> was killed\nok', 'ok', { printed: '<0.106.0> was done\n' })).toBe('<0.7.0> was done\nok');
});

test('a pid that the page was given means the real one in a string too', async () => {
  const page = erlang(
    ...['1> {self(), whereis(init)}.', '{<0.9000.0>,<0.9001.0>}'],
    ...['2> pid_to_list(<0.9000.0>).', '"<0.9000.0>"'],
    ...['3> {list_to_binary(pid_to_list(self()))}.', '{<<"<0.9000.0>">>}'],
    ...['4> pid_to_list(self()).', '"<0.9001.0>"'],
    ...['5> "<0.9000.0>".', '"<0.9000.0>"'],
    ...['6> "<0.9002.0>".', '"<0.9003.0>"'],
  );
  expect(await statuses(page)).toBe('passed passed passed failed passed failed');
});

test.each([
  ['<1.2.3>', '<1.2.3>', 'passed'],
  ['<1.2.4>', '<1.2.3>', 'failed'],
  ['<0.85.0>', '<1.2.0>', 'failed'],
  ['<0.1.3>', '<0.1.2>', 'failed'],
  ['<0.41.3>', '<0.41.2>', 'failed'],
  ['<2024.1.0>', '<2025.1.0>', 'failed'],
  ['#{v => <1.2.4>}', '#{v => <1.2.3>}', 'failed'],
  ['<1.2.3>', '<0.85.0>', 'passed'],
  ['<1.2.3>', '<9023.85.0>', 'passed'],
  ['<0.1.0>', '<0.3120.2>', 'passed'],
  ['<0.85.0>', '<0.61.2>', 'passed'],
])('printed text is a pid only with the digits of one: %s for %s', (written, printed, status) => {
  expect(statusOf(`is ${written}\nok`, 'ok', { printed: `is ${printed}\n` })).toBe(status);
});

test('mending writes the real version, and one number for each node', () => {
  expect(mended('is <1.2.4>\nok', 'ok', { printed: 'is <1.2.3>\n' })).toBe('is <1.2.3>\nok');
  expect(mended('{_,<7.1.0>,<8.2.0>}', '{a,<9023.85.0>,<9023.86.0>}')).toBe('{_,<7.1.0>,<7.86.0>}');
  expect(mended('{[_],<9024.1.0>,x}', '{[a],<9023.85.0>,<9024.86.0>}')).toBe('{[_],<9024.1.0>,<9025.86.0>}');
});
