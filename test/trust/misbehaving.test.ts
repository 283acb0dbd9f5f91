import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { loadSettings } from '../../src/book/settings.ts';
import { erlang, fence, makeBook } from '../support/books.ts';
import { checkPage, statusesOf } from '../support/pages.ts';

const loop = (body) => `(fun Loop(N) -> ${body}, Loop(N + 1) end)(0).`;
const module = erlang(
  '-module(kept).',
  '-export([f/0, atoms/1]).',
  'f() -> 1.',
  'atoms(N) -> put(last, list_to_atom(integer_to_list(N))), atoms(N + 1).',
);

const misdeeds = [
  // A small VM that loses its shell makes the page start over, so this one comes first.
  [
    'kills its shell',
    '',
    '{links, Links} = process_info(self(), links), [exit(Pid, kill) || Pid <- Links].',
    'killed the shell',
  ],
  ['loops', 'timeout=0.2', loop('ok'), 'timed out after 0.2 s'],
  ['loops at the highest priority', 'timeout=0.2', `process_flag(priority, max), ${loop('ok')}`, 'after 0.2 s'],
  ['blocks', 'timeout=0.2', 'receive never -> ok end.', 'timed out after 0.2 s'],
  ['floods its output', '', loop('io:format("~9999c", [$x])'), 'limit of 0.1 MB of output'],
  ["floods the VM's own output", '', loop('erlang:display(lists:seq(1, 999))'), 'limit of 0.1 MB of output'],
  [
    'eats memory',
    '',
    `T = ets:new(t, []), ${loop('ets:insert(T, {N, binary:copy(<<1>>, 9999999)})')}`,
    'limit of 300 MB of memory',
  ],
  ['fills the atom table', '', 'kept:atoms(0).', 'atom table'],
  ['kills its group leader', '', 'exit(group_leader(), kill).', 'group leader'],
  ['kills every process', '', '[exit(Pid, kill) || Pid <- processes(), Pid =/= self()].', 'the VM'],
  ['halts the VM', '', 'erlang:halt(3).', 'halted with status 3'],
  ['crashes the VM', '', 'erlang:halt("on purpose").', 'on purpose'],
];

/** A page in which each misdeed stands between two examples that behave. */
const pageOf = (rows) =>
  [
    module,
    erlang('g() -> 2.'),
    ...rows.flatMap(([, markers, input]) => [
      erlang('1> a.', 'a'),
      fence(`erlang ${markers}`, `2> ${input}`, 'ok'),
      erlang('3> kept:f() + g().', '3'),
    ]),
  ].join('');

/** The reasons or statuses of the module, and of the examples around one misdeed. */
function outcomesAt(index, { examples }) {
  const [compiled, ...rest] = examples.map(({ status, reason }) => reason ?? status);
  return [compiled, ...rest.slice(3 * index, 3 * index + 3)];
}

const failsAlone = ([, , , cause]) => ['passed', 'passed', expect.stringContaining(cause), 'passed'];

describe('an example that', () => {
  const book = makeBook({ 'erlbook.json': { maxMemory: 300, maxOutput: 0.1, timeout: 120 }, 'a.md': pageOf(misdeeds) });
  let report = {};
  beforeAll(async () => {
    // A smaller atom table is full sooner.
    vi.stubEnv('ERL_FLAGS', '+t 100000');
    report = await book.check({ cache: false });
  });

  test.each(misdeeds.map(([name], index) => [name, index]))('%s fails by itself', (_, index) => {
    expect(outcomesAt(index, report)).toEqual(failsAlone(misdeeds[index]));
  });

  test('misbehaves leaves nothing in the book', () => {
    expect(readdirSync(book.root).sort()).toEqual(['a.md', 'erlbook.json']);
  });

  // In a used VM the blame is found by a second run, which is the same whatever the cause.
  test.each(['blocks', 'halts the VM'])('%s fails by itself after another page', async (name) => {
    const row = misdeeds.find(([each]) => each === name);
    await checkPage(erlang('1> a.', 'a'));
    expect(outcomesAt(0, await checkPage(pageOf([row])))).toEqual(failsAlone(row));
  });
});

test('the limits can be raised, and are not those of a shared VM', async () => {
  expect(loadSettings(makeBook().root).maxOutput).toBe(1);
  const many = '2> length([spawn(timer, sleep, [infinity]) || _ <- lists:seq(1, 20000)]).';
  const book = makeBook({
    'erlbook.json': { maxOutput: 3 },
    'a.md': erlang('1> io:put_chars(binary:copy(<<"a">>, 2000000)).', '...', many, '20000'),
  });
  expect((await book.check()).summary).toMatchObject({ failed: 0, passed: 1, unchecked: 1 });
});

describe('nothing passes from one page to the next', () => {
  test.each([
    [
      'a process, its name and its table',
      '{whereis(a), ets:whereis(t)} =:= {undefined, undefined}',
      'register(a, spawn(fun() -> ets:new(t, [named_table]), group_leader(whereis(init), self()), timer:sleep(infinity) end))',
    ],
    [
      'a module',
      'code:which(m) =:= non_existing',
      '{ok, m, Beam} = compile:forms([{attribute, 1, module, m}]), code:load_binary(m, "m", Beam)',
    ],
    ['a file', 'filelib:wildcard("*") =:= []', 'file:write_file("a", "")'],
    ['the working directory', 'file:get_cwd() =/= {ok, "/"}', 'file:set_cwd("/")'],
    ['a variable', 'os:getenv("LEFT") =:= false', 'os:putenv("LEFT", "1")'],
    ['a setting', 'application:get_env(unloaded, a) =:= undefined', 'application:set_env(unloaded, a, 1)'],
    ['an application', 'not lists:keymember(sasl, 1, application:which_applications())', 'application:start(sasl)'],
    ['a persistent term', 'persistent_term:get(a, none) =:= none', 'persistent_term:put(a, 1)'],
    ['the code path', 'not lists:member("/", code:get_path())', 'code:add_patha("/")'],
    [
      'the log level',
      'maps:get(level, logger:get_primary_config()) =:= notice',
      'logger:set_primary_config(level, none)',
    ],
    [
      'a system flag',
      'erlang:system_info(fullsweep_after) =/= {fullsweep_after, 7}',
      'erlang:system_flag(fullsweep_after, 7)',
    ],
    [
      'a new version of a module of OTP',
      'not lists:member({extra, 0}, erlang:get_module_info(peer, exports))',
      'Extra = {function, 1, extra, 0, [{clause, 1, [], [], [{nil, 1}]}]}, {ok, _, Beam} = compile:forms([{attribute, 1, module, peer}, Extra], [export_all]), erlang:load_module(peer, Beam)',
    ],
  ])('%s', async (_, isClean, litter) => {
    // The verdict alone would not tell, as a page may run again in a new VM. Each run must find it clean.
    const { path, read } = makeBook();
    const look = `file:write_file("${path('seen')}", atom_to_list(${isClean}), [append])`;
    const pages = [await checkPage(erlang(`1> ${litter}.`)), await checkPage(erlang(`1> ${look}.`, 'ok'))];
    expect(pages.map(statusesOf)).toEqual(['unchecked', 'passed']);
    expect(read('seen')).toMatch(/^(?:true)+$/);
  });

  // These cannot be cleaned away, so a page that asks runs again. It shows no answer, or a failure would have that effect.
  test.each([
    ['a larger heap', 'process_info(self(), min_heap_size) =:= {min_heap_size, 233}', 'ok'],
    ['an atom', 'not is_atom(catch list_to_existing_atom("left" ++ "_over"))', 'list_to_atom("left" ++ "_over")'],
  ])('nor does %s reach an answer', async (_, isClean, litter) => {
    const page = erlang(`1> ${isClean}.`, `2> ${litter}.`);
    for (const _ of [1, 2]) expect((await checkPage(page)).examples[0].actual).toBe('true');
  });

  test('and yet a clean VM is used again', async () => {
    const first = await checkPage(module, erlang('1> spawn(timer, sleep, [infinity]), os:getpid().'));
    const second = await checkPage(erlang('1> os:getpid().'));
    expect(second.examples[0].actual).toBe(first.examples[1].actual);
  });
});

function isAlive(pid) {
  try {
    return (
      process.kill(Number(pid), 0) &&
      !(existsSync('/proc/self') && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')))
    );
  } catch {
    return false;
  }
}

test.each(['its end', 'SIGINT', 'SIGKILL'])(
  'after %s, no VM, child process or scratch folder is left',
  async (ending) => {
    const book = makeBook({ 'tmp/.keep': '' });
    const note = `>>${book.path('.pids')}`;
    const wait = ending === 'its end' ? 'ok' : 'timer:sleep(infinity)';
    book.write(
      'a.md',
      fence('console run', `$ sleep 600 & echo $! ${note}`) +
        fence(
          'erlang timeout=600',
          `1> os:cmd("sleep 600 >/dev/null 2>&1 & echo $! ${note}; echo " ++ os:getpid() ++ " ${note}"), ${wait}.`,
        ),
    );
    const run = book.start(['check'], { env: { TMPDIR: book.path('tmp') } });
    const pids = () => (existsSync(book.path('.pids')) ? book.read('.pids').trim().split('\n') : []);
    await expect.poll(pids).toHaveLength(3);
    if (ending !== 'its end') run.child.kill(ending);
    await run.finished;
    await expect.poll(() => [...pids().filter(isAlive), ...readdirSync(book.path('tmp'))]).toEqual(['.keep']);
  },
);
