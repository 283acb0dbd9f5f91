import type { EmptyPrompt } from '../../blocks/block.ts';
import type { PartRunner } from '../context.ts';

/** It is an example if there is text under it. One that may run does so in `nodes/`, so here it is only counted. */
export const emptyPromptRunner: PartRunner<EmptyPrompt> = {
  subject: (prompt) => (prompt.expected.length > 0 ? prompt : undefined),
  run(prompt, { block, page }) {
    if (prompt.expected.length > 0) page.verdicts.record(block, prompt, { status: 'skipped', reason: prompt.excuse });
  },
};
