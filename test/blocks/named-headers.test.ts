import { expect, test } from 'vitest';
import { erlang, fence } from '../support/books.ts';
import { blocksOf, checkPage, statusesOf } from '../support/pages.ts';

const record = '-record(boat, {masts = 1}).';
const reader = erlang('1> rr("boat.hrl").', '[boat]');

const savedBy = async (...blocks: string[]): Promise<string[]> =>
  (await blocksOf(blocks.join(''))).flatMap(({ parts }) =>
    parts.flatMap((part) => (part.kind === 'file' ? part.name : [])),
  );

test.each([
  erlang('%% File: boat.hrl', '', record),
  erlang('%%%%%%%%', '% include/boat.hrl', '-ifndef(BOAT).', '-define(BOAT, true).', record, '-endif.'),
  fence('erlang title="boat.hrl"', record),
  `Put this in \`boat.hrl\`:\n\n${fence('', record)}`,
])('saves %j as the header that it names', async (header) => {
  expect(await savedBy(header, reader)).toEqual(['boat.hrl']);
});

test.each([
  ['nothing below reads it', [reader, erlang('% boat.hrl', record)]],
  ['it has another name', [erlang('% ship.hrl', record), reader]],
  ['two headers are named', [`Unlike boat.hrl, ship.hrl has:\n\n${erlang(record)}`, reader]],
  ['the name belongs to the block above', [`In boat.hrl:\n\n${erlang('...')}`, erlang(record), reader]],
  ['it is an excerpt', [erlang('% boat.hrl', '-record(boat, {masts, ...}).'), reader]],
  ['it includes that header', [erlang('% uses boat.hrl', '-include("boat.hrl").', '-define(A, 1).'), reader]],
  ['the path leads out', [erlang('% boat.hrl', record), erlang('1> rr("../boat.hrl").')]],
  ['a listing gives the file', [erlang('% boat.hrl', record), erlang('$ cat boat.hrl', record, '1> rr("boat.hrl").')]],
])('saves no header if %s', async (_, blocks) => expect(await savedBy(...blocks)).toEqual([]));

test('modules, definitions and prompts read such a header, and it is still a definition', async () => {
  const result = await checkPage(
    erlang('%% boat.hrl', record, '-define(OARS, 2).'),
    erlang('1> {#boat{}, ?OARS}.', '{#boat{masts = 1}, 2}'),
    erlang('-module(yard).', '-export([new/0]).', '-include("include/boat.hrl").', 'new() -> #boat{masts = ?OARS}.'),
    erlang('-include("boat.hrl").'),
    erlang('-include("boat.hrl").', 'masts(#boat{masts = N}) -> N.'),
    erlang('1> rr("boat.hrl").', '[boat]', '2> masts(yard:new()).', '2', '3> yard:new().', '#boat{masts = 1}'),
  );
  expect([statusesOf(result), result.problems]).toEqual(['passed passed passed passed failed', []]);
});
