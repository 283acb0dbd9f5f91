import { readFileSync } from 'node:fs';
import type { Command, Exchange, Start } from '../blocks/block.ts';
import { Identities } from '../match/identities.ts';
import { judgeOutput } from '../match/judge.ts';
import { mendOutput } from '../match/mend.ts';
import type { Terminal } from '../otp/terminal.ts';
import type { Context } from './context.ts';
import type { Outcome } from './ledger.ts';

/** Lines with `#` at the end of the output are comments on the next command, unless this one prints such lines. */
function compared({ expected }: Exchange, output: string): Outcome {
  const length = expected.findLastIndex((line) => !/^(?:#(?: |$)|\s*$)/.test(line)) + 1;
  const shown = /^#/m.test(output) ? expected : expected.slice(0, length);
  return {
    ...judgeOutput(shown, output, new Identities()),
    actual: output.trimEnd(),
    mend: () => mendOutput(shown, output)?.concat(expected.slice(shown.length)),
  };
}

export async function runCommand(
  command: Command,
  terminal: Terminal,
  { block, ledger, limits, onStart }: Context,
): Promise<void> {
  onStart(block.placeOf(command.index), command.input);
  const { output, status, stopped } = await terminal.run(command.input, limits);
  const reason = stopped ?? `the command exited with status ${status}. If it is meant to, add "|| true" or "; echo $?"`;
  const failure: Outcome = { status: 'failed', reason, actual: output.trimEnd(), faultyIndex: command.index };
  ledger.record(block, command, status === 0 ? compared(command, output) : failure);
}

/** Starts the VM of an `$ erl FLAGS` line. The line is an example if it fails, or if the page shows what it prints. */
export async function startWithFlags(
  start: Start,
  { block, session, ledger, limits, onStart }: Context,
): Promise<void> {
  const subject = { ...start, input: `erl ${start.input}` };
  onStart(block.placeOf(start.index), subject.input);
  const { stdout, failure } = await session.start(start.input, limits);
  if (failure) {
    ledger.record(block, subject, {
      status: 'failed',
      reason: `erl does not start with these flags: ${failure.reason}`,
      faultyIndex: start.index,
    });
  } else if (start.expected.length > 0) {
    ledger.record(block, subject, compared(start, readFileSync(stdout, 'utf8').replaceAll('\r\n', '\n')));
  }
}
