import { spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { megabyte } from '../../src/otp/limits.ts';
import { Vm } from '../../src/otp/vm.ts';
import { waitFor } from '../support/books.ts';
import { ownRuntime } from '../support/vms.ts';

// On a busy machine a VM may answer, and even die, long before erlbook looks. These tests force each such order.

const limits = { timeout: 120, maxOutput: 100, maxMemory: 2000 };

const prompt = (input, timeout = limits.timeout) => ({
  step: { do: 'prompt', commands: [input], number: 1, expected: '' },
  limits: { ...limits, timeout },
});

const gist = (answers) => answers.map(({ text, reason }) => reason ?? text.trim());

/** Keeps the event loop from turning, as parsing a long page does. */
const stall = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

function stallUntilExists(file) {
  for (let tries = 0; tries < 6000 && !existsSync(file); tries++) stall(10);
}

async function enteredVm() {
  const runtime = await ownRuntime();
  const vm = new Vm(runtime);
  const folder = runtime.workspace.newFolder();
  const page = { folder, stdout: vm.stdout, observed: true, maxOutput: limits.maxOutput * megabyte, used: false };
  await vm.ask({ do: 'enter', ...page }, limits);
  return { vm, path: (name) => join(folder, name) };
}

const longAnswer = 'io:put_chars(binary:copy(<<"a">>, 2000000)).';
const crash = 'file:write_file("last", ""), erlang:halt("on purpose").';

test('an answer is out of the VM before the next example can crash it', async () => {
  const { vm } = await enteredVm();
  const answers = vm.run([prompt(longAnswer), prompt(crash)]);
  stall(1000);
  expect(gist(await answers)).toEqual(['ok', expect.stringContaining('on purpose')]);
});

test("the last answers of a VM are read although its death is learnt along with another program's", async () => {
  const { vm, path } = await enteredVm();
  const other = spawn('/bin/sh', ['-c', `echo; : >"${path('other')}"`]);
  stallUntilExists(path('other'));
  stall(200);
  const answers = new Promise((resolve) =>
    other.stdout.once('data', () => {
      resolve(vm.run([prompt('a.'), prompt(crash)]));
      stallUntilExists(path('last'));
      stall(500);
    }),
  );
  expect(gist(await answers)).toEqual(['a', expect.stringContaining('on purpose')]);
});

test.each([
  ['a short answer', 'ok.'],
  ['a long answer', longAnswer],
])('%s that waits to be read is no timeout', async (_, input) => {
  const { vm, path } = await enteredVm();
  await vm.run([prompt('ok.')]);
  const answers = vm.run([prompt(`${waitFor('go')}, file:write_file("done", ""), ${input}`, 2)]);
  // The first stall makes the watch due, and the second falls between the last reading and the watch's verdict.
  setImmediate(() => {
    stall(60);
    setImmediate(() => {
      writeFileSync(path('go'), '');
      stallUntilExists(path('done'));
      stall(2500);
    });
  });
  expect(gist(await answers)).toEqual(['ok']);
});
