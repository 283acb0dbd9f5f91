import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pool } from '../../src/otp/pool.ts';
import { runPage } from '../../src/run/run-page.ts';
import { erlang, fence, makeBook } from '../support/books.ts';
import { blocksOf, notPassed, statusesOf } from '../support/pages.ts';
import { limits, ownRuntime } from '../support/vms.ts';

const run = async (pool, text, isolate = false) => runPage('a.md', await blocksOf(text), { pool, limits, isolate });

// Every page leaves the atoms that make the others' answers come out as written.
const traces = erlang('1> {zz_second, zz_first, zz_known}.');
const map = '#{zz_first => 1, zz_second => 2}';
const pages = [
  erlang(`1> maps:fold(fun(K, _, Ks) -> [K | Ks] end, [], ${map}).`, '[zz_first,zz_second]'),
  erlang(`1> lists:flatten(io_lib:write(${map})).`, '"#{zz_second => 2,zz_first => 1}"'),
  erlang('1> is_atom(list_to_existing_atom("zz_known")).', 'true'),
  erlang('1> erlang:system_flag(backtrace_depth, 3).', '3'),
  erlang('1> erlang:system_flag(backtrace_depth, 3).', '8'),
  erlang(`1> ${map}.`, '#{zz_second => 2,zz_first => 1}'),
].map((page) => page + traces);

test('in whatever order the pages of a book run, they get the verdicts of isolate', async () => {
  const runtime = await ownRuntime();
  async function verdicts(order, isolate) {
    const [pool, found] = [new Pool(runtime), {}];
    if (!isolate) await run(pool, traces);
    for (const page of order) found[page] = statusesOf((await run(pool, page, isolate)).result);
    pool.close();
    return found;
  }
  const right = await verdicts(pages, true);
  expect(Object.values(right).map((statuses) => statuses.split(' ')[0])).toEqual(
    'failed failed failed failed passed passed'.split(' '),
  );
  for (const order of fc.sample(fc.shuffledSubarray(pages, { minLength: pages.length }), { seed: 14, numRuns: 2 }))
    expect(await verdicts(order, false)).toEqual(right);
});

test('a page that traces works in a book, and neither it nor a command can be cached', async () => {
  const pool = new Pool(await ownRuntime());
  const plain = await run(pool, erlang('1> os:getenv("ZZ_UNSET"). % os:cmd, os:getenv("OTHER")', 'false'));
  expect(plain).toMatchObject({
    cacheable: true,
    reads: { files: [], variables: expect.arrayContaining(['ZZ_UNSET']) },
  });
  expect(plain.reads.variables).not.toContain('OTHER');

  const tracing = erlang(
    '1> P = spawn(fun() -> receive go -> os:getenv("A") end end), erlang:trace(P, true, [call]).\n1',
    '2> erlang:trace_pattern({os, getenv, 1}, true, []).\n1',
    '3> P ! go, receive {trace, P, call, Call} -> Call end.\n{os,getenv,["A"]}',
  );
  for (const page of [tracing, fence('console run', '$ echo a', 'a')]) {
    const { result, cacheable } = await run(pool, page);
    expect([notPassed(result), cacheable]).toEqual([[], false]);
  }
});

test('the commands of a page run once, even if it fails after another page', async () => {
  const [pool, { path, read }] = [new Pool(await ownRuntime()), makeBook()];
  await run(pool, traces);
  const { result } = await run(pool, fence('console run', `$ echo ran >> ${path('log')}`) + erlang('1> a.', 'b'));
  expect([result.examples.at(-1).status, read('log')]).toEqual(['failed', 'ran\n']);
});
