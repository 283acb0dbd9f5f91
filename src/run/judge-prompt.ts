import type { ShellAnswer } from '../answers.ts';
import type { Arrow, Prompt } from '../blocks/block.ts';
import type { Identities } from '../match/identities.ts';
import { judge, type Verdict } from '../match/judge.ts';
import { mendAnswer } from '../match/mend.ts';
import { textOf } from '../match/other-text.ts';
import { withoutRemarks } from '../match/remarks.ts';
import type { Context } from './context.ts';
import { isMereComment } from './mere-comment.ts';
import type { Judged } from './verdicts.ts';

const endingOf = (answer: ShellAnswer): ShellAnswer => ({ ...answer, pieces: [] });

export const asJudged = ({ valueOnly }: Prompt, answer: ShellAnswer): ShellAnswer =>
  valueOnly ? endingOf(answer) : answer;

/** The verdict on the written answer. A comment may give the result that the lines under the prompt lack. */
function judgeAnswer(prompt: Prompt, answer: ShellAnswer, identities: Identities, { block, page }: Context): Verdict {
  const { expected, asides, arrow, promptWidths } = prompt;
  const verdict = judge(expected, asJudged(prompt, answer), identities, block.markers);
  if (verdict.status !== 'failed' || answer.broken) return verdict;
  if (arrow !== undefined)
    return promptWidths.length > 0 && isMereComment(prompt, false, answer, page.blocks)
      ? { status: 'unchecked', reason: 'its %=> comment is not the result, but may be a remark about it' }
      : verdict;
  const result = asides?.at(-1)?.expected;
  const completed = result && judge([...withoutRemarks(expected), ...result], answer, identities, block.markers);
  return completed?.status === 'passed' ? completed : verdict;
}

function wrongAside(
  { asides }: Prompt,
  answer: ShellAnswer,
  identities: Identities,
  context: Context,
): Arrow | undefined {
  const differs = ({ expected }: Arrow): boolean =>
    judge(expected, endingOf(answer), identities, context.block.markers).status === 'failed';
  return asides?.find((aside) => differs(aside) && !isMereComment(aside, true, answer, context.page.blocks));
}

/** The answer to write, with the remark that follows a value in a comment. After an exception, that would be no remark. */
function mendPrompt(
  prompt: Prompt,
  answer: ShellAnswer,
  identities: Identities,
  { block }: Context,
): string[] | undefined {
  const { expected, remark, valueOnly, arrow } = prompt;
  if (answer.broken || (valueOnly && arrow === undefined) || (remark && answer.ending !== 'value')) return undefined;
  const lines = mendAnswer(expected, answer, identities, block.markers);
  return remark ? lines?.with(-1, lines.at(-1) + remark) : lines;
}

/** Holds all that a page says of a prompt's answer against the real one. */
export function judgePrompt(prompt: Prompt, answer: ShellAnswer, identities: Identities, context: Context): Judged {
  const judged = asJudged(prompt, answer);
  const actual = (textOf(judged.pieces) + answer.text).trimEnd();
  const { status, reason, unshown } = judgeAnswer(prompt, answer, identities, context);
  const aside = answer.broken ? undefined : wrongAside(prompt, answer, identities, context);
  if (aside)
    return {
      status: 'failed',
      reason: 'the result differs from the %=> comment',
      actual,
      faultyIndex: aside.expectedIndex,
    };
  return { status, reason, unshown, actual, mend: () => mendPrompt(prompt, judged, identities, context) };
}
