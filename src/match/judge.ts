import type { ShellAnswer } from '../answers.ts';
import { readTerm } from '../erlang/read-term.ts';
import type { Status } from '../results.ts';
import { withoutExcerpts, withoutUnshownWarnings } from './compiler-messages.ts';
import { failureAgrees, opensFailure } from './exception.ts';
import type { Identities } from './identities.ts';
import { type Arrangement, arrangements, textOf } from './other-text.ts';
import { isBlank, linesOf, printedAgrees, trimLines } from './printed.ts';
import { resultAgrees } from './result.ts';
import { hasWildcard } from './wildcard.ts';

export interface Verdict {
  status: Status;
  reason?: string;
  /** What other processes printed that the page does not show. */
  unshown?: string;
}

/** No result is written on more lines than this, where a `...` leaves open which lines are the result. */
const maxResultLines = 200;

/** Without the `%` remarks that follow a result. */
export const withoutRemarks = (written: string[]): string[] =>
  written.slice(0, written.findLastIndex((line) => !isBlank(line) && !/^\s*%/.test(line)) + 1);

export const saysNothing = (written: string[]): boolean =>
  /^(?:\.\.\.|_)?\.?\s*(?:%.*)?$/.test(written.join('\n').trim());

export const endingAgrees = (written: string[], answer: ShellAnswer, identities: Identities): boolean =>
  answer.ending === 'value'
    ? resultAgrees(written.join('\n'), answer, identities)
    : failureAgrees(written, answer, identities);

/** The lines that a command printed, less what this page may leave out. */
export const linesToShow = (printed: string, written: string[], identities: Identities): string[] =>
  withoutUnshownWarnings(withoutExcerpts(linesOf(printed)), written, identities);

/** The lines at which the written text could turn from what was printed to the result. */
function resultStarts(written: string[], printed: string[], isOpenLine: boolean): number[] {
  const exact = Math.max(0, printed.length - printed.findIndex((line) => !isBlank(line)) - Number(isOpenLine));
  const all = written.some(hasWildcard) ? [...written.keys()].slice(-maxResultLines) : [];
  const trimmed = trimLines(printed).length;
  return [...new Set([printed.some((line) => !isBlank(line)) ? exact : 0, trimmed, ...all])].filter(
    (at) => at < written.length,
  );
}

function fits({ written: shown, before, after }: Arrangement, answer: ShellAnswer, identities: Identities): boolean {
  const written = withoutExcerpts(shown);
  const printed = linesToShow(before, written, identities);
  const later = trimLines(linesOf(after));
  // After text without a last newline, the result follows on the same line.
  const openLine = before.endsWith('\n') ? '' : (printed.at(-1) ?? '');

  const fitsBetween = (start: number, end: number): boolean => {
    const [first = '', ...rest] = written.slice(start, end);
    const shared = openLine !== '' && first.startsWith(openLine) ? [openLine] : [];
    const result = [first.slice(shared[0]?.length), ...rest];
    return (
      endingAgrees(trimLines(result), answer, identities) &&
      printedAgrees([...written.slice(0, start), ...shared], printed, identities) &&
      printedAgrees(written.slice(end), later, identities)
    );
  };
  const endsAfter = (start: number): number[] =>
    later.length === 0 ? [written.length] : [...written.keys()].slice(start + 1, start + 1 + maxResultLines);

  const starts = resultStarts(written, printed, openLine !== '');
  if (starts.some((start) => endsAfter(start).some((end) => identities.attempt(() => fitsBetween(start, end)))))
    return true;

  // A `...` may also reach from the printed text into the result, but it never hides a crash.
  if (answer.ending !== 'value' || printed.length === 0) return false;
  return printedAgrees(written, [...linesToShow(before + answer.text, written, identities), ...later], identities);
}

function mismatch(written: string[], answer: ShellAnswer, identities: Identities): string {
  const showsFailure = written.some(opensFailure);
  if (answer.ending === 'exception')
    return showsFailure ? 'the exception differs' : 'it raised an exception that the page does not show';
  if (answer.ending === 'complaint')
    return showsFailure ? "the shell's complaint differs" : 'the shell refused it, which the page does not show';
  if (written.some((line) => line.startsWith('** exception'))) return 'it returned, where the page shows an exception';

  if (showsFailure && answer.pieces.length === 0) return 'it returned, where the page shows a complaint of the shell';

  let isResultRight = false;
  identities.attempt(() => {
    isResultRight = [...written.keys()]
      .slice(-maxResultLines)
      .some((start) => endingAgrees(written.slice(start), answer, identities));
    return false;
  });
  if (isResultRight) return 'the printed text differs';
  const isOnlyResult = answer.pieces.length === 0 && !hasWildcard(written.join('\n'));
  if (isOnlyResult && !readTerm(written.join('\n'), answer.records ?? []))
    return 'the result differs, and the written one is not a literal value';
  return 'the result differs';
}

/** Compares the text under a prompt with what the shell answered. */
export function judge(shown: string[], answer: ShellAnswer, identities: Identities): Verdict {
  if (answer.broken)
    return { status: 'failed', reason: `it calls ${answer.broken}, whose definition does not compile` };
  const written = trimLines(withoutRemarks(shown));
  const text = written.join('\n');
  if (saysNothing(written)) {
    if (answer.ending !== 'value') return { status: 'failed', reason: mismatch(written, answer, identities) };
    const others = text === '' ? answer.pieces.filter(({ source }) => source !== 'own' && source !== 'stdout') : [];
    return { status: 'unchecked', unshown: textOf(others) };
  }
  if (answer.pieces.length === 0 && answer.ending === 'value') {
    // Most prompts only return. Pids must be paired even where they happen to be the same.
    const isSame = answer.text === `${text}\n` && !/<\d/.test(text);
    if (isSame || resultAgrees(text, answer, identities)) return { status: 'passed' };
  }

  // The last lines may start with % because another process printed them so.
  for (const lines of written.length === trimLines(shown).length ? [written] : [trimLines(shown), written]) {
    for (const arrange of arrangements(lines, answer.pieces, answer.text, identities)) {
      let arrangement: Arrangement | undefined;
      const holds = identities.attempt(() => {
        arrangement = arrange();
        return arrangement !== undefined && fits(arrangement, answer, identities);
      });
      if (holds) return { status: 'passed', unshown: arrangement?.unshown };
    }
  }
  return { status: 'failed', reason: mismatch(written, answer, identities) };
}

/** Compares the text under a command or a start-up line with what it printed. */
export function judgeOutput(shown: string[], output: string, identities: Identities): Verdict {
  const written = withoutExcerpts(trimLines(shown));
  const printed = trimLines(linesToShow(output, written, identities));
  if (written.length === 0) return { status: printed.length === 0 ? 'passed' : 'unchecked' };
  if (written.join('\n').trim() === '...') return { status: 'unchecked' };
  return printedAgrees(written, printed, identities)
    ? { status: 'passed' }
    : { status: 'failed', reason: 'the output differs' };
}
