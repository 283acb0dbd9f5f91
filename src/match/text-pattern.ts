import { opaquePattern } from '../erlang/lexer.ts';
import { readTermAt } from '../erlang/read-term.ts';
import { contains, isWildcard, type Term } from '../erlang/term.ts';
import type { Leeway } from './comparison.ts';
import { quoted } from './lines.ts';
import { opaquesAgree } from './rules/identity.ts';
import { comparer } from './same-value.ts';
import { gap, markGaps } from './wildcard.ts';

/** Written text is plain text, pids and their like, and the terms that are compared as terms. */
type Part = string | { opaque: string } | { term: Term };

/** The parts between one `...` and the next. */
type Run = Part[];

const opaqueAt = new RegExp(opaquePattern.source, 'y');
const aroundOpaques = new RegExp(`(${opaquePattern.source})`);
const quoteOrBracket = new RegExp(String.raw`${quoted}|(#[\w:]*\{|[[{]|<<)`, 'gu');

const plainRuns = (text: string): Run[] =>
  markGaps(text)
    .split(gap)
    .map((run) => run.split(aroundOpaques).map((part, index) => (index % 2 === 1 ? { opaque: part } : part)));

/** Text will not do for a map, whose keys have no order, nor for a `...`, which must stay inside its brackets. */
const needsReading = (term: Term): boolean =>
  /[\]}>]$/.test(term.text) &&
  contains(term, (part) => part.kind === 'map' || (isWildcard(part) && part.text.includes('...')));

function runsOf(text: string): Run[] {
  const runs: Run[] = [[]];
  const add = ([first = [], ...rest]: Run[]): void => {
    for (const part of first) runs.at(-1)?.push(part);
    for (const run of rest) runs.push(run);
  };
  let [from, read] = [0, 0];
  for (const { 1: bracket, index } of /\.\.\.|#\{/.test(text) ? text.matchAll(quoteOrBracket) : []) {
    const term = bracket && index >= read ? readTermAt(text, index, {}) : undefined;
    read = term?.end ?? read;
    if (!term || !needsReading(term)) continue;
    add(plainRuns(text.slice(from, index)));
    add([[{ term }]]);
    from = term.end;
  }
  add(plainRuns(text.slice(from)));
  return runs.map((run) => run.filter((part) => part !== ''));
}

/** Where the brackets that open at an offset close. */
function bracketsEnd(text: string, start: number): number | undefined {
  const brackets = /<<|>>|[[\]{}]/g;
  brackets.lastIndex = start;
  let depth = 0;
  for (let found = brackets.exec(text); found; found = brackets.exec(text)) {
    depth += ['<<', '[', '{'].includes(found[0]) ? 1 : -1;
    if (depth <= 0) return brackets.lastIndex;
  }
  return undefined;
}

/** Where a part ends in the real text, if it is there at an offset. */
function partEnd(part: Part, real: string, at: number, leeway: Leeway): number | undefined {
  if (typeof part === 'string') return real.startsWith(part, at) ? at + part.length : undefined;
  if ('opaque' in part) {
    opaqueAt.lastIndex = at;
    const found = opaqueAt.exec(real)?.[0];
    return found && opaquesAgree(part.opaque, found, leeway, 'printed') ? at + found.length : undefined;
  }
  if (real[at] !== part.term.text[0]) return undefined;
  const term = readTermAt(real, at, {});
  // No term is printed as `[ ]`.
  if (term && !/^. +.$/.test(term.text)) return comparer(leeway, 'printed')(part.term, term) ? term.end : undefined;
  // What is written as `[...]` may be a time of day.
  const end = bracketsEnd(real, at);
  return end !== undefined && runsAgree(plainRuns(part.term.text), real.slice(at, end), leeway) ? end : undefined;
}

const exponentAt = /\d*e[-+]?\d/y;

/** Whether the `...` between two runs breaks off the digits of a float, and would cover its exponent. */
function coversExponent(run: Run, next: Run | undefined, real: string, at: number): boolean {
  const [before, after] = [run.at(-1), next?.[0]];
  if (!next || typeof before !== 'string' || !/\d\.\d*$/.test(before.slice(-32))) return false;
  exponentAt.lastIndex = at;
  return exponentAt.test(real) && !(typeof after === 'string' && /^\d*e[-+]?\d/.test(after));
}

/** The earliest place for each run leaves the most for the others, so nothing is tried twice. */
function runsAgree(runs: Run[], real: string, leeway: Leeway): boolean {
  let from = 0;
  return runs.every((run, index) => {
    const isLast = index === runs.length - 1;
    const fitsAt = (start: number): boolean => {
      const end = run.reduce<number | undefined>(
        (at, part) => (at === undefined ? at : partEnd(part, real, at, leeway)),
        start,
      );
      if (end === undefined || (isLast && end < real.length)) return false;
      if (coversExponent(run, runs[index + 1], real, end)) return false;
      from = end;
      return true;
    };
    if (index === 0) return fitsAt(0);
    const opening = typeof run[0] === 'string' ? run[0] : '';
    const isPlainEnd = isLast && run.every((part) => typeof part === 'string');
    let start = real.indexOf(opening, isPlainEnd ? Math.max(from, real.length - run.join('').length) : from);
    while (start >= 0 && !leeway.identities.attempt(() => fitsAt(start)))
      start = start < real.length ? real.indexOf(opening, start + 1) : -1;
    return start >= 0;
  });
}

/** Whether real text is the written one, with any text for each `...` that is in no term. */
export const textAgrees = (written: string, real: string, leeway: Leeway): boolean =>
  leeway.identities.attempt(() => runsAgree(runsOf(written), real, leeway));
