import type { Command, Exchange } from '../../blocks/block.ts';
import { asksStatus } from '../../blocks/commands.ts';
import { Identities } from '../../match/identities.ts';
import { judgeOutput, type Options } from '../../match/judge.ts';
import { mendOutput } from '../../match/mend.ts';
import type { PartRunner } from '../context.ts';
import type { Outcome } from '../verdicts.ts';

/** Lines with `#` at the end of the output are comments on the next command, unless this one prints such lines. */
export function compareOutput({ expected }: Exchange, output: string, options: Options): Outcome {
  const length = expected.findLastIndex((line) => !/^(?:#(?: |$)|\s*$)/.test(line)) + 1;
  const shown = /^#/m.test(output) ? expected : expected.slice(0, length);
  return {
    ...judgeOutput(shown, output, new Identities(), options),
    actual: output.trimEnd(),
    mend: () => mendOutput(shown, output, options)?.concat(expected.slice(shown.length)),
  };
}

export const commandRunner: PartRunner<Command> = {
  // A command is slow, and may change anything outside.
  runsOnce: true,
  subject: (command) => command,
  async run(command, { block, session, page, limits }) {
    await session.flush();
    page.noteUntracked();
    page.options.onStart?.(block.placeOf(command.index), command.input);
    const { output, status, stopped } = await page.terminal.run(command.input, limits);
    const reason =
      stopped ?? `the command exited with status ${status}. If it is meant to, add "|| true" or "; echo $?"`;
    const failure: Outcome = { status: 'failed', reason, actual: output.trimEnd(), faultyIndex: command.index };
    const isMeant = status === 0 || (!stopped && asksStatus(block.parts[block.parts.indexOf(command) + 1]));
    page.verdicts.record(block, command, isMeant ? compareOutput(command, output, block.markers) : failure);
  },
};
