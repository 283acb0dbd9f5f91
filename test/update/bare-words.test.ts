import { beforeAll, expect, test } from 'vitest';
import { erlang, makeBook } from '../support/books.ts';

const prints = '1> io:format("hi~n").';

const left = [
  ['1> a.', 'similarly'],
  ['1> 1.', 'whereas', '2> 2.', '2'],
  ['1> a.', '', 'zunächst'],
  ['1> a.', 'alternatively', 'b'],
  [prints, 'hi', 'error', 'ditto'],
  [prints, '3', 'ditto'],
  [prints, 'hi', '** exception throw: a', 'ditto'],
  ['1> L = 1.', '1', '1> L = 2.', '2'],
].map((lines) => erlang(...lines));

const written = [
  [['1> error.'], ['ok'], ['error']],
  [['1> green.'], ['red'], ['green']],
  [['1> {ok, 1}.'], ['pending'], ['{ok,1}']],
  [['1> noreply.'], ['reply'], ['noreply']],
  [['1> hd([daily, weekly]).'], ['weekly'], ['daily']],
  [[prints], ['hi', 'fine'], ['hi', 'ok']],
  [[prints], ['hello', 'fine'], ['hi', 'ok']],
  [[prints], ['3', 'error'], ['hi', 'ok']],
].map(([input, before, after]) => [erlang(...input, ...before), erlang(...input, ...after)]);

const book = makeBook({ 'left.md': left.join(''), 'written.md': written.map(([before]) => before).join('') });
let messages: string[] = [];
beforeAll(async () => {
  messages = (await book.check({ update: true })).problems.map(({ message }) => message);
});

test('leaves a word that may be prose, and a second session, and says why', () => {
  expect(book.read('left.md')).toBe(left.join(''));
  const reasons = ['similarly', 'whereas', 'zunächst', 'alternatively', 'ditto', 'ditto', 'ditto', 'second 1>'];
  expect(messages).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
});

test('writes over a word that stands where only an atom would', () => {
  expect(book.read('written.md')).toBe(written.map(([, after]) => after).join(''));
});
