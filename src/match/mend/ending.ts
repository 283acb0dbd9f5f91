import type { ShellAnswer } from '../../answers.ts';
import { scan } from '../../erlang/lexer.ts';
import { readTerm } from '../../erlang/read-term.ts';
import type { Term } from '../../erlang/term.ts';
import type { Leeway } from '../comparison.ts';
import { failureAgrees, itemsOf, opensFailure } from '../exception.ts';
import { linesOf } from '../lines.ts';
import { isLoneVariable, readPhrase } from '../phrase.ts';
import { withoutSourceOfCall } from '../positions.ts';
import { realResults, uncut } from '../real-terms.ts';
import { isEllipsis } from '../wildcard.ts';
import { TermMender } from './term.ts';

/** How much longer than the page's and the shell's text together a mended result may be. */
const maxGrowth = 2;

const commentsOf = (text: string): string[] =>
  [...scan(text)]
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => text.slice(text.slice(0, start).trimEnd().length, end));

/** New lines, followed by the comments of the written ones that they lack. */
export function withCommentsOf(written: string[], lines: string[]): string[] {
  const text = lines.join('\n');
  const kept = new Set(commentsOf(text).map((comment) => comment.trim()));
  const lost = commentsOf(written.join('\n')).filter((comment) => !kept.has(comment.trim()));
  const hasRoom = !/%.*$/.test(text) || kept.size === 0;
  return linesOf(
    text +
      lost
        .map((comment, at) => ((at === 0 && hasRoom) || comment.includes('\n') ? comment : `\n${comment.trim()}`))
        .join(''),
  );
}

function mendResult(text: string, answer: ShellAnswer, leeway: Leeway): string | undefined {
  const written = readTerm(text, answer.records ?? [], answer.bindings);
  if (!written || isLoneVariable(written)) return undefined;
  const mended = (real: Term): string => new TermMender(leeway, 'result', answer.records ?? []).mend(written, real);
  // The value in full tells what its last elements are, but may be too long for a page.
  const reals = realResults(answer);
  const fitting = (real: Term): boolean =>
    leeway.identities.peek(() => mended(real)).length <= maxGrowth * (text.length + answer.text.length);
  const isKept = (real: Term): boolean =>
    leeway.identities.peek(() => mended(real) !== leeway.identities.respell(real.text));
  const real = reals.find((each, at) => at === reals.length - 1 || (isKept(each) && fitting(each)));
  return real && text.slice(0, written.start) + mended(real) + text.slice(written.end);
}

function mendItem(written: string[], real: string[], answer: ShellAnswer, leeway: Leeway): string[] {
  const mender = new TermMender(leeway, 'exception', answer.records ?? []);
  const phrase = readPhrase(withoutSourceOfCall(written.join('\n')), answer);
  if (!mender.isWorthKeeping(phrase)) return linesOf(leeway.identities.respell(real.join('\n')));
  const printed = readPhrase(withoutSourceOfCall(real.join('\n')), { records: answer.records });
  return linesOf(mender.mend(phrase, phrase.text.includes('...') ? uncut(printed, answer) : printed));
}

/** The stack differs between releases, so it is written only where the page had one. */
function mendFailure(written: string[], answer: ShellAnswer, leeway: Leeway): string[] {
  const [message = [], ...details] = opensFailure(written[0] ?? '') ? itemsOf(written) : [];
  const [realMessage = [], ...realDetails] = itemsOf(linesOf(answer.text));
  const holds = (lines: string[]): boolean => failureAgrees(lines, answer, leeway);
  const head = holds(message) ? message : mendItem(message, realMessage, answer, leeway);
  if (holds([...head, ...details.flat()])) return [...head, ...details.flat()];

  const ellipsis = details.find(([line = '']) => isEllipsis(line));
  if (ellipsis) return [...head, ...ellipsis];
  const opening = ([line = '']: string[]): string => line.trim().split(' ', 2).join(' ');
  const unused = [...details];
  const stack = realDetails.flatMap((real) => {
    const at = unused.findIndex((detail) => opening(detail) === opening(real));
    return mendItem(at < 0 ? [] : (unused.splice(at, 1)[0] ?? []), real, answer, leeway);
  });
  return [...head, ...stack];
}

/** The real result or exception, with as much of the written one as still holds. */
export function mendEnding(written: string[], answer: ShellAnswer, leeway: Leeway): string[] {
  if (answer.ending !== 'value') return withCommentsOf(written, mendFailure(written, answer, leeway));
  const text = mendResult(written.join('\n'), answer, leeway) ?? leeway.identities.respell(answer.text);
  return withCommentsOf(written, linesOf(text));
}
