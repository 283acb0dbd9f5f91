import { expect, test } from 'vitest';
import { erlang } from '../support/books.ts';
import { checkPage, notPassed } from '../support/pages.ts';

// On a busy machine, the processes that serve an example can be late. Each page here holds one of them up.

test('the next prompt waits for a process that is loading code', async () => {
  const result = await checkPage(
    erlang(
      '1> Hold = fun() -> erlang:suspend_process(whereis(code_server)), receive after 200 -> ok end end, ok.',
      'ok',
      '2> spawn(Hold), erlang:yield(), Loader = spawn(code, ensure_loaded, [absent]), ok.',
      'ok',
      '3> is_process_alive(Loader).',
      'false',
    ),
  );
  expect(notPassed(result)).toEqual([]);
});

test('a crash report that the page shows is waited for, although its process is gone', async () => {
  const result = await checkPage(
    erlang(
      '1> sys:suspend(logger_proxy), erlang:send_after(200, logger_proxy, {system, {self(), late}, resume}),',
      '   {_, Monitor} = spawn_monitor(erlang, error, [boom]), receive {_, Monitor, _, _, _} -> gone end.',
      'gone',
      '=ERROR REPORT==== 1-Jan-2001::00:00:00 ===',
      'Error in process <0.9.0> with exit value:',
      '{boom,...',
    ),
  );
  expect(notPassed(result)).toEqual([]);
});

test("what a prompt displays is its own, although erlbook's tracer has yet to hear of it", async () => {
  const result = await checkPage(
    erlang(
      '1> {meta, Tracer} = erlang:trace_info({erlang, display, 1}, meta), erlang:suspend_process(Tracer).',
      'true',
      '2> erlang:display(noise).',
      'noise',
      'true',
    ),
  );
  expect(notPassed(result)).toEqual([]);
});
