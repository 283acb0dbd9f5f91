import type { ShellAnswer } from '../answers.ts';
import { withDotsJoined } from '../erlang/dots.ts';
import type { Range } from '../erlang/lexer.ts';
import { readTermAt, type Scope } from '../erlang/read-term.ts';
import type { Term } from '../erlang/term.ts';
import type { Leeway } from './comparison.ts';
import { failureAgrees } from './exception.ts';
import { isLoneVariable } from './phrase.ts';
import { realResults } from './real-terms.ts';
import { comparer } from './same-value.ts';

/** A stretch of a written answer that may be its result or exception. It runs to the end of a line. */
export interface Ending extends Range {
  agrees: () => boolean;
}

/** What else the written answer may hold. */
export interface Surroundings {
  /** Printed text has no last newline, so the ending starts within a line. */
  sharesLine: boolean;
  hasTextAfter: boolean;
}

const restOfLine = /[^\S\n]*\.?[^\S\n]*(?:%.*)?$/my;

/** The term that starts at an offset and is the last thing on its line, with where that line ends. */
export function resultAt(text: string, start: number, scope: Scope): { term: Term; end: number } | undefined {
  const first = readTermAt(text, start, scope);
  if (first?.start !== start) return undefined;
  const next = text.startsWith(' ', first.end) ? readTermAt(text, first.end, scope) : undefined;
  const term = withDotsJoined(first, next, { text, start: 0 }) ?? first;
  restOfLine.lastIndex = term.end;
  return restOfLine.test(text) ? { term, end: restOfLine.lastIndex } : undefined;
}

const offsetsOf = (text: string, pattern: RegExp): number[] => Array.from(text.matchAll(pattern), ({ index }) => index);

/** Where the text of each line starts. */
export const lineStarts = (text: string): number[] => offsetsOf(text, /\S(?<=^[^\S\n]*\S)/gm);

function* results(text: string, answer: ShellAnswer, leeway: Leeway, { sharesLine }: Surroundings): Generator<Ending> {
  const reals = realResults(answer);
  for (const start of (sharesLine ? offsetsOf(text, /[^\s%]/g) : lineStarts(text)).reverse()) {
    const found = resultAt(text, start, answer);
    if (!found || found.term.kind === 'more' || isLoneVariable(found.term)) continue;
    yield { start, end: found.end, agrees: () => reals.some((real) => comparer(leeway, 'result')(found.term, real)) };
  }
}

function* failures(
  text: string,
  answer: ShellAnswer,
  leeway: Leeway,
  { hasTextAfter }: Surroundings,
): Generator<Ending> {
  const ends = hasTextAfter ? offsetsOf(text, /$/gm) : [text.length];
  for (const start of offsetsOf(text, /\*\* ?exception|(?<!\*)\* /g))
    for (const end of ends.filter((offset) => offset > start))
      yield { start, end, agrees: () => failureAgrees(text.slice(start, end).split('\n'), answer, leeway) };
}

/** The stretches of a written answer that are of the same kind as the real ending. */
export const endingsOf = (text: string, answer: ShellAnswer, leeway: Leeway, around: Surroundings): Iterable<Ending> =>
  (answer.ending === 'value' ? results : failures)(text, answer, leeway, around);
