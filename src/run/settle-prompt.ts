import type { Piece, ShellAnswer } from '../answers.ts';
import type { Prompt } from '../blocks/block.ts';
import { readTerm } from '../erlang/read-term.ts';
import { tooMuchOutput } from '../otp/limits.ts';
import type { Answer } from '../otp/protocol.ts';
import type { Context } from './context.ts';
import { unhide } from './hidden-names.ts';
import { asJudged, judgePrompt } from './judge-prompt.ts';
import type { Judged } from './verdicts.ts';

/** How long to wait, in milliseconds, for text of another process that the page shows. */
export const patience = 1000;

export function unhidden(answer: ShellAnswer): ShellAnswer {
  answer.text = unhide(answer.text);
  answer.whole &&= unhide(answer.whole);
  for (const piece of answer.pieces) piece.text = unhide(piece.text);
  for (const binding of answer.bindings ?? []) binding.value &&= unhide(binding.value);
  return answer;
}

/** An answer together with what was printed after it. */
function extended(answer: ShellAnswer, more: ShellAnswer): ShellAnswer {
  const pieces = [...answer.pieces, ...more.pieces];
  if (more.ending === 'none') return { ...answer, pieces, last: more.last };
  return { ...more, pieces: [...pieces, { source: 'racing', text: answer.text }] };
}

export function lossOf(answer: Answer<'prompt'>, { limits }: Context): string | undefined {
  if (answer.kind === 'lost') return answer.reason;
  if (answer.ending !== 'lost') return undefined;
  if (answer.text === 'output') return tooMuchOutput(limits);
  return answer.text === 'leader' ? "it killed the shell's group leader" : 'it killed the shell';
}

/** Under a prompt that shows one value and nothing else, no text that is yet to come could help. */
const mayShowMore = ({ expected, valueOnly }: Prompt): boolean => !valueOnly && !readTerm(expected.join('\n'), []);

/** Judges the answer to a prompt, and waits for more of it while the page shows more. */
export async function settlePrompt(prompt: Prompt, first: Answer<'prompt'>, context: Context): Promise<void> {
  const { block, session, page, limits } = context;
  const { verdicts } = page;
  const { identities } = session;
  const deadline = performance.now() + patience;
  const readKeyboard = first.kind !== 'lost' && first.readKeyboard;
  let answer: ShellAnswer | undefined;

  for (let latest = first; ; latest = await session.listen(deadline - performance.now(), limits)) {
    const loss = lossOf(latest, context);
    if (loss !== undefined || latest.kind === 'lost') {
      session.abandon();
      verdicts.record(block, prompt, { status: 'failed', reason: loss, faultyIndex: prompt.index });
      return;
    }
    answer = answer ? extended(answer, unhidden(latest)) : unhidden(latest);
    const whole = answer;
    const judgeWith = (pieces: Piece[], expected = prompt.expected): Judged => ({
      ...judgePrompt({ ...prompt, expected }, { ...whole, pieces }, identities, context),
      readKeyboard,
      moduleExists: whole.moduleExists,
    });
    if (context.defer)
      return context.defer({ pieces: answer.pieces, mayShowMore: mayShowMore(prompt), judge: judgeWith });

    const outcome = judgeWith(answer.pieces);
    if (outcome.status === 'failed' && answer.last && mayShowMore(prompt) && performance.now() + 1 < deadline) continue;
    page.rerun.noteAnswer(prompt.expected, asJudged(prompt, answer));
    verdicts.record(block, prompt, outcome);
    if (outcome.unshown) verdicts.reportUnshown(outcome.unshown);
    return;
  }
}
