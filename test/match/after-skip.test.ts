import { expect, test } from 'vitest';
import { erlang, fence } from '../support/books.ts';
import { statuses } from '../support/pages.ts';

test('a skipped c/1 excuses only a function that it could have given', async () => {
  const found = await statuses(
    fence('erlang file=buoy.erl', '-module(buoy).', '-export([bob/0]).', 'bob() -> up.'),
    fence('erlang ignore', '1> c(lists), c(buoy), c(elsewhere).', 'ok'),
    erlang('2> lists:nope().', 'ok', '3> buoy:nope().', 'ok', '4> buoy:bob().', 'up', '5> elsewhere:f().', 'ok'),
  );
  expect(found).toBe('skipped failed failed skipped skipped');
});
