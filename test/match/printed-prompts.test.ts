import { expect, test } from 'vitest';
import { erlang } from '../support/books.ts';
import { statuses } from '../support/pages.ts';

test('printed lines may start like prompts, and must be right', async () => {
  const quote = '1> [io:format("~s~n", [[$> | Line]]) || Line <- [" Dear all.", "", " yes"]], ok.';
  const steps = '> [io:format("~b> step~n", [N]) || N <- [1, 2]], ok.';
  const echo = '1> io:format("2> halt().~n").';
  const blocks = [
    [[quote, '> Dear all.', '>', '> yes', 'ok', '2> 1.', '1'], 'passed passed'],
    [[quote, '> Dear all.', '>', '> no', 'ok'], 'failed'],
    [[steps, '1> step', '2> step', 'ok', '> 1.', '1'], 'passed passed'],
    [[steps, '1> step', '3> step', 'ok'], 'failed'],
    [[echo, '2> halt().', 'ok'], 'passed'],
  ];
  expect(await statuses(...blocks.map(([lines]) => erlang(...lines)))).toBe(
    blocks.map(([, wanted]) => wanted).join(' '),
  );
});

test('a prompt with a mistake in it is still a prompt', async () => {
  const block = erlang('1> 1.', '1', '> 1 + 1', '2', '3> 3.', '3', '> two words.', '* 1:5: syntax error before: words');
  expect(await statuses(block)).toBe('passed failed passed passed');
});
