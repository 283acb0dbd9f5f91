import type { ShellAnswer } from '../../answers.ts';
import { readTerm } from '../../erlang/read-term.ts';
import type { Term } from '../../erlang/term.ts';
import type { Leeway } from '../comparison.ts';
import { failureAgrees, itemsOf, opensFailure } from '../exception.ts';
import { linesOf } from '../lines.ts';
import { isLoneVariable, readPhrase } from '../phrase.ts';
import { withoutSourceOfCall } from '../positions.ts';
import { realResults, uncut } from '../real-terms.ts';
import { isEllipsis } from '../wildcard.ts';
import { withCommentsOf } from './comments.ts';
import { isWorthKeeping, mendTerm } from './term.ts';

/** How much longer than the page's and the shell's text together a mended result may be. */
const maxGrowth = 2;

function mendResult(text: string, answer: ShellAnswer, leeway: Leeway): string | undefined {
  const written = readTerm(text, answer.records ?? [], answer.bindings);
  if (!written || isLoneVariable(written)) return undefined;
  const mended = (real: Term): string => mendTerm(written, real, leeway, 'result', answer.records);
  // The value in full tells what its last elements are, but may be too long for a page.
  const isShort = (real: Term): boolean =>
    leeway.identities.peek(() => mended(real)).length <= maxGrowth * (text.length + answer.text.length);
  const reals = realResults(answer);
  const real = reals.length > 1 && isWorthKeeping(written, leeway) ? reals.find(isShort) : reals.at(-1);
  return real && text.slice(0, written.start) + mended(real) + text.slice(written.end);
}

function mendItem(written: string[], real: string[], answer: ShellAnswer, leeway: Leeway): string[] {
  const phrase = readPhrase(withoutSourceOfCall(written.join('\n')), answer);
  if (!isWorthKeeping(phrase, leeway)) return linesOf(leeway.identities.respell(real.join('\n')));
  const printed = readPhrase(withoutSourceOfCall(real.join('\n')), { records: answer.records });
  const wanted = phrase.text.includes('...') ? uncut(printed, answer) : printed;
  return linesOf(mendTerm(phrase, wanted, leeway, 'exception', answer.records));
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
