import { expect, test } from 'vitest';
import { erlang, fence } from '../support/books.ts';
import { statuses } from '../support/pages.ts';

test('echo $? gives the status of the command above, which then may be any', async () => {
  const page = fence(
    'console run',
    ...['$ exit 3', '$ echo $?', '3', '$ echo $?', '0'],
    ...['$ exit 3', '$ echo $?', '0'],
    ...['$ echo low; false', 'high', '$ echo $?', '1'],
    ...['$ false', '$ echo $?'],
  );
  expect(await statuses(page)).toBe('passed passed passed passed failed failed passed failed unchecked');
});

test('a line of the system that the input itself prints is part of the answer', async () => {
  const printing = (line: string): string[] => [`1> io:format("${line}~n").`, line, 'ok'];
  const page = erlang(...printing('$ TIDE=low erl'), ...printing('$ cat log'), '1> a.', 'a');
  expect(await statuses(page)).toBe('passed passed passed');
});
