import { describe, expect, test } from 'vitest';
import { checkPage, notPassed, statusesOf } from '../support/pages.ts';

const page = (...texts: string[]) => checkPage(...texts.map((text) => `\`\`\`erlang run\n${text.trim()}\n\`\`\`\n\n`));

describe('terminals', () => {
  test('a prompt may wait for one that stands further down on another node', async () => {
    const result = await page(
      `
(a@x)1> register(shell, self()), receive {From, N} -> From ! N + 1 end.
2
(a@x)2> receive Wrong -> Wrong end.
three
(a@x)3> receive Late -> Late end.`,
      `
(b@x)1> {shell, a@x} ! {self(), 1}, receive Reply -> Reply end.
2
(b@x)2> {shell, a@x} ! four.
four
(b@x)3> {shell, a@x} ! five.
five`,
      'five\n(a@x)4> node().\na@x',
    );
    expect(statusesOf(result)).toBe('passed failed unchecked passed passed passed passed');
    expect(result.problems).toEqual([]);
  });

  test('a prompt that waits in vain runs out of time, and those below it still run', async () => {
    const result = await checkPage(
      '```erlang run timeout=0.5 nodes=b@x\n(a@x)1> receive never -> ok end.\nok\n```\n\n',
      '```erlang run\n(a@x)2> node().\na@x\n```\n',
    );
    expect(statusesOf(result)).toBe('failed passed');
    expect(result.examples[0]?.reason).toContain('timed out');
  });

  test('a node is there from its first prompt to the menu of Ctrl-C, unless its prompts go on', async () => {
    const menu = 'BREAK: (a)bort (c)ontinue (p)roc info\n       (v)ersion (k)ill';
    const result = await page(
      '(a@x)1> net_adm:ping(b@x).\npong',
      `(b@x)1> ok.\nok\n${menu}\n(b@x)2>`,
      '(a@x)2> net_adm:ping(b@x).\npong',
      `(b@x)2> ^C\n${menu}\na`,
      '(a@x)3> nodes().\n[]',
    );
    expect(statusesOf(result)).toBe('failed passed passed passed');
    expect(result.examples[0]).toMatchObject({ reason: expect.stringContaining('nodes=b@x'), fix: undefined });
  });

  test.each(['', '(a@x)'])('what a shell has stored is on disk after %s1> q().', async (node) => {
    const open = 'dets:open_file(t, [])';
    const result = await page(
      `${node}1> ${open}, dets:insert(t, {key, 1}).\nok\n${node}2> q().\nok`,
      `${node}1> ${open}, dets:lookup(t, key).\n[{key,1}]`,
    );
    expect(notPassed(result)).toEqual([]);
  });

  test('a node that an example starts is on the host of its own', async () => {
    const result = await page(`
(a@x)1> Erl = filename:join([code:root_dir(), "bin", "erl"]), ok.
ok
(a@x)2> element(3, peer:start_link(#{name => b, exec => Erl})).
b@x`);
    expect(notPassed(result)).toEqual([]);
  });
});
