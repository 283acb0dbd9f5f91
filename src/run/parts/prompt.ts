import type { Prompt } from '../../blocks/block.ts';
import { startsNewShell } from '../../blocks/shells.ts';
import { desugar } from '../../erlang/desugar.ts';
import { splitForms } from '../../erlang/forms.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { variablesIn } from '../../match/variables.ts';
import type { Context, PartRunner } from '../context.ts';
import { judgeQuit, quitCommandOf } from '../quit.ts';
import { settlePrompt } from '../settle-prompt.ts';

/** The commands in an input, in plain Erlang. A line may hold several. */
function commandsOf(input: string, infix: boolean): string[] {
  const plain = infix ? desugar(input) : input;
  return /\.\s+\S/.test(plain) ? splitForms(plain).map(({ start, end }) => plain.slice(start, end)) : [plain];
}

/** Queues a prompt. `number` is the one that it has on the page, for `v(N)`. */
function typePrompt(prompt: Prompt, number: number, context: Context): void {
  const { block, session, page, limits } = context;
  const refuse = (reason: string): void =>
    page.verdicts.record(block, prompt, { status: 'failed', reason, faultyIndex: prompt.index });
  if (prompt.fault) {
    refuse(prompt.fault);
    return;
  }
  try {
    const commands = commandsOf(prompt.input, block.markers.infix ?? true);
    const expected = prompt.expected.map((line) => `${line}\n`).join('');
    session.enqueue<'prompt'>({
      step: { do: 'prompt', commands, number, expected, variables: variablesIn(prompt.expected) },
      limits,
      onStart: () => page.options.onStart?.(block.placeOf(prompt.index), prompt.input),
      settle: (answer) => settlePrompt(prompt, answer, context),
    });
  } catch (cause) {
    if (!(cause instanceof ErlangSyntaxError)) throw cause;
    refuse(cause.message);
  }
}

export const promptRunner: PartRunner<Prompt> = {
  needsVm: true,
  subject: (prompt) => prompt,
  async run(prompt, context) {
    const { block, session, page } = context;
    if (prompt.excuse) {
      page.verdicts.record(block, prompt, { status: 'skipped', reason: prompt.excuse });
      return;
    }
    if (startsNewShell(prompt, block, session.lastBlock)) await session.newShell();
    session.lastBlock = block;
    session.lastNumber = prompt.number ?? session.lastNumber + 1;

    const quit = quitCommandOf(prompt);
    if (quit && (prompt.input.includes(':') || !page.defines(quit, 0))) {
      await session.close();
      page.verdicts.record(block, prompt, judgeQuit(quit, prompt));
    } else {
      typePrompt(prompt, session.lastNumber, context);
    }
  },
};
