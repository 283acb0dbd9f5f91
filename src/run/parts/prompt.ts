import type { Prompt } from '../../blocks/block.ts';
import { startsNewShell } from '../../blocks/shells.ts';
import type { Context, PartRunner } from '../context.ts';
import { promptStep } from '../prompt-step.ts';
import { intendedQuit, isOrderly, judgeQuit } from '../quit.ts';
import { settlePrompt } from '../settle-prompt.ts';
import { setUpShell } from '../shell-setup.ts';
import { recompileFor } from './recompile.ts';

async function typePrompt(prompt: Prompt, number: number, context: Context): Promise<void> {
  const { block, session, page, limits } = context;
  await setUpShell(context);
  if (page.definitions.length > 0) await recompileFor(prompt, context);
  const step = await promptStep(prompt, number, context);
  if (typeof step === 'string') {
    page.verdicts.record(block, prompt, { status: 'failed', reason: step, faultyIndex: prompt.index });
    return;
  }
  if (block.markers.setup === true) page.shellSetup?.add({ prompt, block, limits });
  session.enqueue<'prompt'>({
    step,
    limits,
    onStart: () => page.options.onStart?.(block.placeOf(prompt.index), prompt.input),
    settle: (answer) => {
      if (answer.kind !== 'lost' && answer.typed) page.typedAt.add(prompt);
      return settlePrompt(prompt, answer, context);
    },
  });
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

    const quit = intendedQuit(prompt, page);
    if (quit) {
      await (isOrderly(quit) ? session.stop() : session.close());
      page.verdicts.record(block, prompt, judgeQuit(quit, prompt));
    } else {
      await typePrompt(prompt, session.lastNumber, context);
    }
  },
};
