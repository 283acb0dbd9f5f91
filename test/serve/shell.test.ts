import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { finishedCommands } from '../../theme/scripts/live/commands.ts';
import { erlang, fence, makeBook, waitFor } from '../support/books.ts';
import { preview, processes, withTimeUp } from '../support/live.ts';

test("a shell has the page's state at its block, and keeps to the limits", async () => {
  const page = [
    fence('text file=note.txt', 'saved'),
    erlang('-record(pet, {name = rex}).', 'double(X) -> 2 * X.'),
    fence('erlang session=other', '1> Other = 1.', '1'),
    erlang('1> Early = 1.', '1'),
    fence('erlang timeout=123', '2> Own = 2.', '2'),
    erlang('3> Late = 3.', '3'),
  ];
  const book = makeBook({ 'erlbook.json': { maxOutput: 0.01 }, 'content/index.md': page.join('') });
  const live = await (await preview(book)).shell(2);
  expect((await live.next('ready')).prompts).toEqual([{ text: '3> ' }]);
  expect(await live.type('{Early, v(2), double(2), #pet{}, file:read_file("note.txt")}.')).toMatch(
    /^\{1,2,4,\s*#pet\{name = rex\},\s*\{ok,<<"saved\\n">>\}\}$/,
  );
  for (const name of ['Other', 'Late']) expect(await live.type(`${name}.`)).toContain('unbound');

  live.send({ do: 'complete', terminal: 0, module: '', prefix: 'doub' });
  expect((await live.next('completed')).names).toEqual(['double(']);

  await live.type(`spawn(fun() -> ${waitFor(book.path('.go'))}, io:format("later~n") end).`);
  book.write('.go', '');
  expect((await live.next('heard')).text).toBe('later\n');

  live.send({ do: 'type', terminal: 0, input: 'timer:sleep(infinity).' });
  expect(await withTimeUp(123, () => live.next('answered'))).toMatchObject({
    result: expect.stringContaining('killed'),
    note: expect.stringContaining('timed out after 123 s'),
  });
  expect(await live.type('Own.')).toBe('2');
  expect(await live.type('io:format("~20000c", "x").')).toContain('more than the limit of 0.01 MB');
});

test('an edited module keeps the blocks that continue it, and a new shell has the set-up', async () => {
  const head = (body) => `-module(parts).\n-export([f/0, g/0]).\nf() -> ${body}.`;
  const page = fence('erlang setup', '1> Base = 7.', '7') + erlang(head('old')) + erlang('g() -> below.');
  const { buttons, connect } = await preview(
    makeBook({ 'index.md': page + fence('erlang session=new ignore', '1> ok.') }),
  );
  const live = await connect((await buttons('run')).at(-1));
  expect((await live.next('ready')).note).toContain('it is marked ignore');
  live.send({ do: 'compile', line: Number((await buttons('edit'))[0].line), name: 'parts', text: head('new') });
  expect(await live.type('{parts:f(), parts:g(), Base}.')).toBe('{new,below,7}');
  live.send({ do: 'add' });
  expect((await live.next('added')).text).toContain('an edited module');
});

test('a shell that is closed while the page still runs goes no further', async () => {
  const book = makeBook();
  const [again, pid] = [book.path('.again'), book.path('.pid')];
  const hang = `filelib:is_file("${again}") andalso {file:write_file("${pid}", os:getpid()), timer:sleep(infinity)}.`;
  book.write('index.md', fence('erlang timeout=600', `1> ${hang}`, 'false', '2> ok.', 'ok'));
  const { shell } = await preview(book);
  book.write('.again', '');
  const live = await shell();
  await expect.poll(() => existsSync(pid) && book.read('.pid')).toBeTruthy();
  live.socket.terminate();
  await expect.poll(() => processes().map((each) => each.pid)).not.toContain(Number(book.read('.pid')));
});

test('what was typed is added in the style of its block, without the slips', async () => {
  const item = (...lines) =>
    ['- Item', '', '  ```erlang', ...lines.map((line) => `  ${line}`), '  ```', ''].join('\r\n');
  const source = (...lines) =>
    [
      '-module(m).',
      '-export([f/0]).',
      '%% @doc F.',
      '%% ```',
      ...lines.map((line) => `%% ${line}`),
      "%% '''",
      'f() -> 1.',
      '',
    ].join('\n');
  const book = makeBook({
    'erlbook.json': { modules: ['src/m.erl'] },
    'content/index.md': item('1> Me = self().', '<0.1.0>'),
    'src/m.erl': source('> m:f().', '1'),
  });
  const { shell } = await preview(book);

  const [inPage, inModule] = [await shell(), await shell(0, 'm.html')];
  for (const input of ['Mee.', '{Me,\n1 /max/ 2}.', '1 +.', 'io:format("hi~n").']) await inPage.type(input);
  await inModule.type('m:f() + 1.');
  for (const live of [inPage, inModule]) {
    live.send({ do: 'add' });
    expect((await live.next('added')).text).toBe('Added to the page.');
  }
  expect(book.read('content/index.md')).toBe(
    item('1> Me = self().', '<0.1.0>', '2> {Me,', '.. 1 /max/ 2}.', '{<0.1.0>,2}', '3> io:format("hi~n").', 'hi', 'ok'),
  );
  expect(book.read('src/m.erl')).toBe(source('> m:f().', '1', '> m:f() + 1.', '2'));

  inPage.send({ do: 'add' });
  expect((await inPage.next('added')).text).toContain('the file changed');
});

test('answers that rest on a command that is left out are not added', async () => {
  const page = erlang('1> a.', 'a');
  const book = makeBook({ 'index.md': page });
  const { shell } = await preview(book);
  const byNumber = ['Slip.', 'b.', 'v(3).'];
  const byEffect = ['file:write_file("f", ""), nowhere:f().', 'filelib:is_file("f").'];
  for (const inputs of [byNumber, byEffect]) {
    const live = await shell();
    for (const input of inputs) await live.type(input);
    live.send({ do: 'add' });
    expect((await live.next('added')).text).toContain(`"${inputs.at(-1)}" gives another answer`);
  }
  expect(book.read('index.md')).toBe(page);
});

test('an answer from a library that has changed since is not added', async () => {
  const page = erlang('1> a.', 'a');
  const source = (value) => `-module(m).\n-export([f/0]).\nf() -> ${value}.\n`;
  const book = makeBook({ 'erlbook.json': { modules: ['m.erl'] }, 'content/index.md': page, 'm.erl': source('old') });
  let builds = 0;
  const live = await (await preview(book, { onReport: () => builds++ })).shell();
  expect(await live.type('m:f().')).toBe('old');
  book.write('m.erl', source('new'));
  await expect.poll(() => builds).toBeGreaterThan(1);
  live.send({ do: 'add' });
  expect((await live.next('added')).text).toContain('"m:f()." gives another answer');
  expect(book.read('content/index.md')).toBe(page);
});

test('comments are added with their commands', async () => {
  const commands = finishedCommands('% Above.\nb. c. % Beside.\n"%". %d.');
  expect(commands).toEqual(['% Above.\nb.', 'c. % Beside.', '"%". %d.']);
  const book = makeBook({ 'index.md': erlang('1> a.', 'a') });
  const live = await (await preview(book)).shell();
  for (const input of ['Slip.', ...commands]) await live.type(input);
  live.send({ do: 'add' });
  expect((await live.next('added')).text).toBe('Added to the page.');
  expect(book.read('index.md')).toBe(
    erlang('1> a.', 'a', '2> % Above.', '.. b.', 'b', '3> c. % Beside.', 'c', '4> "%". %d.', '"%"'),
  );
});
