import { expect, test } from 'vitest';
import { makeBook } from '../support/books.ts';

test('a link to a callback loses its prefix, and nothing else', async () => {
  const source = "%% @doc Call `shut/1'.\n-module(valve).\n-callback shut(term()) -> ok.\n";
  const book = makeBook({
    'erlbook.json': { modules: ['valve.erl'] },
    'valve.erl': source,
    'a.md': '`c:valve:shut/1`',
  });
  await book.build({ check: false });
  expect(book.read('site/valve.html')).toContain('href="#c:shut/1"><code>shut/1</code>');
  expect(book.read('site/a.html')).toContain('href="valve.html#c:shut/1"><code>valve:shut/1</code>');
});
