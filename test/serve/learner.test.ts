import { expect, test } from 'vitest';
import { Turns } from '../../theme/scripts/live/turns.ts';
import { erlang, makeBook } from '../support/books.ts';
import { preview } from '../support/live.ts';

async function add(live) {
  live.send({ do: 'add' });
  return (await live.next('added')).text;
}

test('a program gets the lines that the reader types, and they are added with its answer', async () => {
  const book = makeBook({ 'index.md': erlang('1> a.', 'a') });
  const live = await (await preview(book)).shell();
  async function converse(input, ...replies) {
    live.send({ do: 'type', terminal: 0, input });
    const prompts = [];
    for (const reply of replies) {
      prompts.push((await live.next('reading')).prompt);
      live.send(typeof reply === 'string' ? { do: 'enter', lines: reply } : reply);
    }
    const { printed, result } = await live.next('answered');
    return [prompts, printed + result];
  }

  expect(await converse('Name = io:get_line("Name? ").', 'Åsa')).toEqual([['Name? '], 'Name? Åsa\n"Åsa\\n"\n']);
  expect(await converse('io:read("? ").', '{a,', 'b}.')).toEqual([['? ', '? {a,\n? '], '? {a,\n? b}.\n{ok,{a,b}}\n']);
  expect((await converse('{io:fread("n: ", "~d"), io:get_line("m: ")}.', '7\n^D'))[1]).toContain('{{ok,[7]},eof}');
  expect((await converse('io:get_line("Never? "), went_on.', { do: 'stop' }))[1]).toContain('killed');
  // A line that no program waits for any more is dropped.
  live.send({ do: 'enter', lines: 'late' });
  expect(await converse('{Name, io:get_line("")}.', 'b')).toEqual([[''], 'b\n{"Åsa\\n","b\\n"}\n']);

  expect(await add(live)).toBe('Added to the page.');
  expect(book.read('index.md')).toContain('2> Name = io:get_line("Name? ").\nName? Åsa\n"Åsa\\n"\n3> io:read');
});

test('nothing is added that would harm a page, and an edit shows its warnings', async () => {
  const module = (argument) => `-module(m).\n-export([f/1]).\nf(${argument}) -> ok.`;
  const files = {
    'erlbook.json': {},
    'content/index.md': erlang(module('_')) + erlang('1> a.', 'a') + erlang('2> Y = 5.', '5'),
    'content/history.md': erlang('1> a.', 'a') + erlang('2> b.', 'b', '3> v(2).', 'b'),
    'content/both.md': `${erlang('1> a.', 'a')}\n{{#include history.md}}\n\n[History](history.md)`,
    'content/numbers.md': erlang('1> a.', 'a') + erlang('2> v(1).', 'a', '3> v(2).', 'a'),
  };
  const book = makeBook(files);
  const { shell, buttons } = await preview(book);
  const refusals = {
    'history.html': 'both.md has text from the same file',
    'numbers.html': 'the number that "v(2)." recalls, at numbers.md:9',
    'index.html': 'index.md:13 would then fail with "** exception error: no match',
  };
  for (const [page, refusal] of Object.entries(refusals)) {
    const live = await shell(0, page);
    await live.type('Y = 6.');
    expect(await add(live)).toContain(refusal);
  }
  for (const name of ['index', 'history', 'numbers'].map((each) => `content/${each}.md`))
    expect(book.read(name)).toBe(files[name]);

  const live = await shell();
  live.send({ do: 'compile', line: Number((await buttons('edit'))[0].line), name: 'm', text: module('Unused') });
  expect(await live.next('compiled')).toMatchObject({
    isLoaded: true,
    messages: ["m.erl:3: Warning: variable 'Unused' is unused"],
  });
});

test('a page sends one command at a time, whichever messages cross on the way', () => {
  const [turns, sent] = [new Turns(), []];
  const type = (input) => ({ do: 'type', input });
  const receive = (...kinds) => kinds.map((kind) => turns.receive({ kind }));
  turns.start({ send: (request) => sent.push(request.input ?? request.lines ?? request.do), close: () => {} }, []);

  turns.ask([type('first'), type('second'), type('dropped')]);
  receive('heard', 'ready', 'printed', 'completed', 'reading');
  turns.enter('line');
  turns.enter('unasked');
  expect(sent.splice(0)).toEqual(['first', 'line']);

  receive('answered');
  turns.stop();
  turns.stop();
  receive('reading');
  expect(turns.state).toBe('stopping');
  turns.ask([type('third')]);
  expect(sent.splice(0)).toEqual(['second', 'stop']);

  receive('answered', 'reading', 'answered');
  turns.enter('late');
  expect([turns.state, sent]).toEqual(['ready', ['third']]);
});
