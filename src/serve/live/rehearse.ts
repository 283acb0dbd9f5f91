import { judge } from '../../match/judge.ts';
import type { NewPrompt } from '../../update/add-prompts.ts';
import { Refusal } from '../../update/mend.ts';
import type { Terminal } from './terminal.ts';

/** Types the prompts into terminals that have the page's state, and throws a `Refusal` at the first other answer. */
export async function rehearse(prompts: NewPrompt[], terminals: Terminal[], signal: AbortSignal): Promise<void> {
  for (const { node, input, answer: written } of prompts) {
    const terminal = terminals.find((each) => each.node?.name === node);
    const reply = await terminal?.type(input, { signal, onPrinted: () => {} });
    if (signal.aborted) throw new Refusal('it was stopped');
    const context = terminal?.context;
    const verdict =
      context && reply?.answer && judge(written, reply.answer, context.session.identities, context.block.markers);
    if (!verdict || verdict.status === 'failed')
      throw new Refusal(
        `"${input}" gives another answer in a new shell. It may rest on a command that is left out, or on code that has changed. Reset, and type only what is to be added`,
      );
  }
}
