import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { erlang, fence, makeBook, release } from '../support/books.ts';
import { checkPage, notPassed, statusesOf } from '../support/pages.ts';

describe('a setup block', () => {
  test('runs in every later shell, and is counted once', async () => {
    const result = await checkPage(
      erlang('1> ets:info(stores).', 'undefined'),
      fence('erlang setup', '1> ets:new(stores, [named_table]), ets:insert(stores, {tea, 3}).', 'true'),
      fence('erlang setup', 'Port = hull.'),
      erlang('2> ets:take(stores, tea).', '[{tea,3}]', '3> halt().', '1> ets:take(stores, tea).', '[{tea,3}]'),
      erlang('1> {Port, ets:take(stores, tea)}.', '{hull,[{tea,3}]}', '2> element(1, v(1)).', 'hull'),
      fence('erlang session=other', '1> Port.', 'hull'),
    );
    expect(result.problems).toEqual([]);
    expect(statusesOf(result)).toBe(`passed passed unchecked${' passed'.repeat(6)}`);
  });

  test('is reported once, at its own line, if it fails later', async () => {
    const { problems } = await checkPage(
      fence('erlang setup', '1> ok = file:make_dir("once").', 'ok'),
      erlang('1> 1.', '1'),
      erlang('1> 2.', '2'),
    );
    expect(problems).toMatchObject([{ line: 2, severity: 'error', message: expect.stringMatching(/line 6.*eexist/s) }]);
  });

  test('starts over without a prompt that kills a later shell', async () => {
    const killer = '2> file:make_dir("once") =:= ok orelse exit(group_leader(), kill) andalso timer:sleep(infinity).';
    const result = await checkPage(fence('erlang setup', '1> A = 1.', '1', killer, 'true'), erlang('1> A.', '1'));
    expect(statusesOf(result)).toBe('passed passed passed');
    expect(result.problems).toMatchObject([{ line: 4, severity: 'error' }]);
  });

  test('needs something to run, and takes no path', async () => {
    const { problems } = await checkPage(fence('erlang setup', '% nothing'), fence('erlang setup=a', '1> 1.', '1'));
    expect(problems.map(({ severity }) => severity)).toEqual(['error', 'error']);
  });
});

describe('a set-up file', () => {
  const page = erlang('1> double(Depth).', '8') + erlang('1> Depth.', '4');

  test('comes from the settings or the front matter, and is an input of the page', async () => {
    const book = makeBook({
      'erlbook.json': { markers: { 'a.md': 'setup=lib/sea.setup' } },
      'lib/sea.setup': 'double(X) -> 2 * X.\nDepth = double(2).\n',
      'a.md': page,
      'lib/b.md': `---\nsetup: sea.setup\n---\n\n${page}`,
    });
    expect(statusesOf(await book.check())).toBe('passed passed passed passed');
    book.write('lib/sea.setup', 'double(X) -> 2 * X.\nDepth = 5.\n');
    expect(statusesOf(await book.check())).toBe('failed failed failed failed');
  });

  test('has its faults at its own lines, and --update then writes nothing', async () => {
    const text = `---\nsetup: s\n---\n\n${erlang('1> get(tide).', 'high')}`;
    const book = makeBook({ s: '1 + 1. %=> 3\n\nput(tide, hd([])).\n', 'a.md': text });
    const { problems } = await book.check({ update: true });
    expect(problems.filter(({ severity }) => severity === 'error')).toMatchObject([
      { file: 's', line: 1 },
      { file: 's', line: 3 },
    ]);
    expect(book.read('a.md')).toBe(text);
  });

  test('must be there, and in the project', async () => {
    const naming = (path: string): string => `---\nsetup: ${path}\n---\n`;
    const book = makeBook({
      'erlbook.json': {},
      'a.md': naming('../s'),
      'b.md': naming('link'),
      'c.md': naming('none.setup'),
    });
    symlinkSync(makeBook({ s: 'ok.' }).path('s'), book.path('link'));
    const { problems } = await book.check();
    expect(problems.map(({ line, message }) => `${line} ${message}`)).toEqual([
      expect.stringMatching(/^2 .*leads out of the project/),
      expect.stringMatching(/^2 .*leads out of the project/),
      expect.stringMatching(/^2 there is no set-up file none/),
    ]);
  });
});

test('terminal gives a colour terminal, to its block and no other page', async () => {
  const asks = (answer: boolean): string[] => (release < 29 ? [] : ['2> io_ansi:enabled().', String(answer)]);
  const coloured = await checkPage(
    fence('erlang terminal', '1> os:getenv("TERM").', '"xterm-256color"', ...asks(true)),
    erlang('1> ok.', 'ok', ...asks(false)),
  );
  const plain = await checkPage(erlang('1> os:getenv("TERM").', '"dumb"', ...asks(false)));
  expect([...notPassed(coloured), ...notPassed(plain)]).toEqual([]);
});
