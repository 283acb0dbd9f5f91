import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';

const loop = (body) => `(fun Loop(N) -> ${body}, Loop(N + 1) end)(0).`;
const module = erlang(
  '-module(kept).',
  '-export([f/0, atoms/1]).',
  'f() -> 1.',
  'atoms(N) -> put(last, list_to_atom(integer_to_list(N))), atoms(N + 1).',
);

const misdeeds = [
  ['loops', 'timeout=1', loop('ok'), 'timed out after 1 s'],
  ['loops at the highest priority', 'timeout=1', `process_flag(priority, max), ${loop('ok')}`, 'timed out after 1 s'],
  ['blocks', 'timeout=1', 'receive never -> ok end.', 'timed out after 1 s'],
  ['floods its output', '', loop('io:format("~9999c", [$x])'), 'limit of 1 MB of output'],
  ["floods the VM's own output", '', loop('erlang:display(lists:seq(1, 999))'), 'limit of 1 MB of output'],
  [
    'eats memory',
    '',
    `T = ets:new(t, []), ${loop('ets:insert(T, {N, binary:copy(<<1>>, 9999999)})')}`,
    'limit of 300 MB of memory',
  ],
  ['fills the atom table', '', 'kept:atoms(0).', 'atom table'],
  [
    'kills its shell',
    '',
    '{links, Links} = process_info(self(), links), [exit(Pid, kill) || Pid <- Links].',
    'killed the shell',
  ],
  ['kills its group leader', '', 'exit(group_leader(), kill).', 'group leader'],
  ['kills every process', '', '[exit(Pid, kill) || Pid <- processes(), Pid =/= self()].', 'the VM'],
  ['halts the VM', '', 'erlang:halt(3).', 'halted with status 3'],
  ['crashes the VM', '', 'erlang:halt("on purpose").', 'on purpose'],
];

/** The reasons or statuses of a page in which each misdeed stands between two examples that behave. */
async function outcomes(rows, otherPages = []) {
  const blocks = rows.flatMap(([, markers, input]) => [
    erlang('1> a.', 'a'),
    fence(`erlang ${markers}`, `2> ${input}`, 'ok'),
    erlang('3> kept:f() + g().', '3'),
  ]);
  // The page that was written last runs first.
  const book = makeBook({
    'erlbook.json': { maxMemory: 300, timeout: 120 },
    'b.md': module + erlang('g() -> 2.') + blocks.join(''),
    'a.md': erlang('1> a.', 'a'),
  });
  const { examples } = await book.check({ paths: ['b.md', ...otherPages], jobs: 1, cache: false });
  expect(readdirSync(book.root).sort()).toEqual(['a.md', 'b.md', 'erlbook.json']);
  const [compiled, ...rest] = examples.map(({ status, reason }) => reason ?? status);
  return rows.map((_, index) => [compiled, ...rest.slice(3 * index, 3 * index + 3)]);
}

const failsAlone = ([, , , cause]) => ['passed', 'passed', expect.stringContaining(cause), 'passed'];

describe('an example that', () => {
  let all = [];
  beforeAll(async () => {
    all = await outcomes(misdeeds);
  });

  test.each(misdeeds.map(([name], index) => [name, index]))('%s fails by itself', (_, index) => {
    expect(all[index]).toEqual(failsAlone(misdeeds[index]));
  });

  // In a used VM the blame is found by a second run, which is the same whatever the cause.
  test.each(['blocks', 'halts the VM'])('%s fails by itself after another page', async (name) => {
    const row = misdeeds.find(([each]) => each === name);
    expect(await outcomes([row], ['a.md'])).toEqual([failsAlone(row)]);
  });
});

test('the limits can be raised, and are not those of a shared VM', async () => {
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
    // The verdict alone would not tell, as a page that fails in a used VM runs again.
    const book = makeBook();
    for (const name of ['a', 'b', 'c'])
      book.write(
        `${name}.md`,
        erlang(
          `1> file:write_file("${book.path('.seen')}", [atom_to_list(${isClean}), " "], [append]).`,
          `2> ${litter}.`,
        ),
      );
    expect((await book.check({ jobs: 1 })).summary.failed).toBe(0);
    expect(book.read('.seen')).toBe('true true true ');
  });

  // These cannot be cleaned away, so a page that asks runs again. It shows no answer, or a failure would have that effect.
  test.each([
    ['a larger heap', 'process_info(self(), min_heap_size) =:= {min_heap_size, 233}', 'ok'],
    ['an atom', 'not is_atom(catch list_to_existing_atom("left" ++ "_over"))', 'list_to_atom("left" ++ "_over")'],
  ])('nor does %s reach an answer', async (_, isClean, litter) => {
    const page = erlang(`1> ${isClean}.`, `2> ${litter}.`);
    const { examples } = await makeBook({ 'a.md': page, 'b.md': page, 'c.md': page }).check({ jobs: 1 });
    expect(examples.filter(({ line }) => line === 2).map(({ actual }) => actual)).toEqual(['true', 'true', 'true']);
  });

  test('and yet a clean VM is used again', async () => {
    const book = makeBook({
      'a.md': module + erlang('1> spawn(timer, sleep, [infinity]), os:getpid().'),
      'b.md': erlang('1> os:getpid().'),
    });
    const { examples } = await book.check({ jobs: 1 });
    expect(examples[1].actual).toBe(examples[2].actual);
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
