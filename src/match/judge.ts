import type { ShellAnswer } from '../answers.ts';
import type { Status } from '../results.ts';
import type { Leeway } from './comparison.ts';
import { linesToShow, withoutExcerpts } from './compiler-messages.ts';
import { fits } from './fit.ts';
import type { Identities } from './identities.ts';
import { isBlank, linesOf, trimLines } from './lines.ts';
import { mismatch } from './mismatch.ts';
import { type Arrangement, arrangements, isOwn, textOf } from './other-text.ts';
import { outputAgrees } from './printed.ts';
import { isComment, withoutComments, withoutRemarks } from './remarks.ts';
import { withPlainDots } from './wildcard.ts';

export interface Verdict {
  status: Status;
  reason?: string;
  /** What other processes printed that the page does not show. */
  unshown?: string;
}

/** The markers that bear on matching. */
export type Options = Pick<Leeway, 'varies'>;

export const leewayFor = ({ pieces }: ShellAnswer, identities: Identities, { varies }: Options): Leeway => ({
  identities,
  varies,
  compiled: pieces.some(({ source }) => source !== 'own'),
});

/** Whether an answer is empty, or one wildcard. */
function saysNothing(written: string[], { bindings = [] }: ShellAnswer): boolean {
  const text = withPlainDots(withoutComments(written, []), []).join('\n').trim();
  const [isEmpty, word] = /^(\.\.\.|_\w*)?\.?\s*(?:%.*)?$/.exec(text) ?? [];
  if (isEmpty === undefined) return false;
  return !word?.match(/^_\w/) || bindings.some(({ name, value }) => name === word && value === undefined);
}

/** Whether the whole real answer looks like comments, as `% aok` does. Written ones are then meant as the answer. */
export const looksLikeComments = ({ pieces, text }: ShellAnswer): boolean =>
  linesOf(textOf(pieces.filter(isOwn)) + text).every((line) => isBlank(line) || isComment(line));

/** Compares the text under a prompt with what the shell answered. */
export function judge(shown: string[], answer: ShellAnswer, identities: Identities, options: Options = {}): Verdict {
  if (answer.broken)
    return { status: 'failed', reason: `it calls ${answer.broken}, whose definition does not compile` };
  const leeway = leewayFor(answer, identities, options);
  const [all, written] = [trimLines(shown), trimLines(withoutRemarks(shown))];
  const hasRemarks = written.length < all.length;
  const failure = (): Verdict => ({ status: 'failed', reason: mismatch(written, answer, leeway) });

  // Most prompts only return. Pids must be paired even where they happen to be the same.
  const isSame = answer.text === `${written.join('\n')}\n` && !/<\d/.test(answer.text);
  if (isSame && answer.pieces.length === 0 && answer.ending === 'value') return { status: 'passed' };

  if (saysNothing(written, answer) && !(hasRemarks && written.length === 0 && looksLikeComments(answer))) {
    if (answer.ending !== 'value') return failure();
    return {
      status: 'unchecked',
      unshown: written.length > 0 ? '' : textOf(answer.pieces.filter((piece) => !isOwn(piece))),
    };
  }

  // The last lines may start with % because they were printed so.
  for (const lines of hasRemarks ? [all, written] : [written]) {
    for (const arrange of arrangements(lines, answer.pieces, answer.text, leeway)) {
      let arrangement: Arrangement | undefined;
      const holds = identities.attempt(() => {
        arrangement = arrange();
        return arrangement !== undefined && fits(arrangement, answer, leeway);
      });
      if (holds) return { status: 'passed', unshown: arrangement?.unshown };
    }
  }
  return failure();
}

/** Compares the text under a command or a start-up line with what it printed. */
export function judgeOutput(
  shown: string[],
  output: string,
  identities: Identities,
  { varies }: Options = {},
): Verdict {
  const leeway = { identities, varies, compiled: true };
  const written = withoutExcerpts(trimLines(shown));
  const printed = trimLines(linesToShow(output, written, leeway));
  if (written.length === 0) return { status: printed.length === 0 ? 'passed' : 'unchecked' };
  if (withPlainDots(written, printed).join('\n').trim() === '...') return { status: 'unchecked' };
  return outputAgrees(written, printed, leeway)
    ? { status: 'passed' }
    : { status: 'failed', reason: 'the output differs' };
}
