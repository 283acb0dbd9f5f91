import { diffArrays } from 'diff';
import type { ShellAnswer } from '../answers.ts';
import { scan } from '../erlang/lexer.ts';
import { readTerm } from '../erlang/read-term.ts';
import type { Term } from '../erlang/term.ts';
import { withoutExcerpts } from './compiler-messages.ts';
import { opensFailure } from './exception.ts';
import { Identities } from './identities.ts';
import { endingAgrees, judge, judgeOutput, linesToShow, withoutRemarks } from './judge.ts';
import { textOf } from './other-text.ts';
import { linesOf, printedAgrees, trimLines, visible } from './printed.ts';
import { fingerprint, sameValue } from './same-value.ts';
import { opaques } from './wildcard.ts';

// What to write under a failing prompt: the shell's answer, keeping as much of the author's text as still holds.

const isEllipsis = (line: string): boolean => line.trim() === '...';

/** Real lines in place of written ones that differ. A `...` among them goes on standing for those in the middle. */
function replaceLines(written: string[], actual: string[]): string[] {
  const first = written.findIndex(isEllipsis);
  if (first < 0) return actual;
  const head = actual.slice(0, first);
  const tailLength = Math.min(written.length - 1 - written.findLastIndex(isEllipsis), actual.length - head.length);
  return [...head, written[first] ?? '', ...actual.slice(actual.length - tailLength)];
}

function mendLines(written: string[], actual: string[]): string[] {
  const agrees = (lines: string[], real: string[]): boolean => printedAgrees(lines, real, new Identities());
  if (agrees(written, actual)) return written;
  const comparator = (line: string, real: string): boolean => !isEllipsis(line) && agrees([line], [real]);
  const changes = diffArrays(written, actual, { comparator, timeout: 1000 });
  if (!changes) return replaceLines(written, actual);

  const mended: string[][] = [];
  let [removed, added]: [string[], string[]] = [[], []];
  let at = 0;
  for (const { count, value, ...change } of changes) {
    if (change.added) {
      added = added.concat(value);
      continue;
    }
    if (change.removed) {
      removed = removed.concat(value);
    } else {
      mended.push(replaceLines(removed, added), written.slice(at, at + count));
      [removed, added] = [[], []];
    }
    at += count;
  }
  return [...mended, replaceLines(removed, added)].flat();
}

/** The parts of two terms of the same shape, side by side. */
function counterparts(written: Term, real: Term): [Term, Term][] | undefined {
  if (
    written.kind === 'map' &&
    real.kind === 'map' &&
    (written.open || written.entries.length === real.entries.length)
  ) {
    const values = new Map(real.entries.map(([key, value]) => [fingerprint(key), value]));
    const pairs = written.entries.map(([key, value]) => [value, values.get(fingerprint(key) ?? '')]);
    return pairs.every((pair): pair is [Term, Term] => pair[1] !== undefined) ? pairs : undefined;
  }
  if (!('items' in written && 'items' in real) || written.kind !== real.kind) return undefined;
  const more = written.items.findIndex(({ kind }) => kind === 'more');
  const isOpen = more >= 0 || (written.kind === 'list' && written.tail?.kind === 'any');
  const surplus = real.items.length - written.items.length;
  if (isOpen ? surplus < 0 : surplus !== 0) return undefined;
  return written.items.map((item, index) => [
    item,
    real.items[more >= 0 && index > more ? index + surplus : index] ?? item,
  ]);
}

/** The written result with only its wrong parts replaced, if it has wildcards worth keeping. */
function mendTerm(text: string, { text: printed, whole, records = [] }: ShellAnswer): string | undefined {
  const realText = whole ?? printed;
  const [written, real] = [readTerm(text, records), readTerm(realText, records)];
  if (!written || !real || ![...scan(text)].some((token) => token.text === '...' || token.text === '_'))
    return undefined;

  const edits = (mine: Term, other: Term): [Term, string][] => {
    if (sameValue(mine, other, new Identities())) return [];
    // The characters of a string have no text of their own.
    const isString = (term: Term, source: string): boolean => /["~]/.test(source.charAt(term.start));
    const parts = isString(mine, text) || isString(other, realText) ? undefined : counterparts(mine, other);
    return parts ? parts.flatMap((pair) => edits(...pair)) : [[mine, realText.slice(other.start, other.end)]];
  };
  const found = edits(written, real).sort(([a], [b]) => b.start - a.start);
  if (found[0]?.[0] === written) return undefined;
  return found.reduce(
    (mended, [{ start, end }, replacement]) => mended.slice(0, start) + replacement + mended.slice(end),
    text,
  );
}

/** The shell's lines, followed by the comments that stood beside the written result. */
function withComments(lines: string[], written: string[]): string[] {
  const text = written.join('\n');
  const comments = [...scan(text)]
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => text.slice(text.slice(0, start).trimEnd().length, end));
  return linesOf(lines.join('\n') + comments.join(''));
}

/** Where the written result starts: at an exception, else at the longest ending that is a term, else at the last line. */
function resultStart(written: string[], answer: ShellAnswer): number {
  const starts = [...written.keys()].slice(-200);
  const found =
    starts.find((at) => opensFailure(written[at] ?? '')) ??
    starts.find((at) => readTerm(written.slice(at).join('\n'), answer.records ?? []));
  return found ?? (answer.pieces.length === 0 ? 0 : Math.max(0, written.length - 1));
}

function mendEnding(written: string[], answer: ShellAnswer): string[] {
  if (written.length > 0 && endingAgrees(written, answer, new Identities())) return written;
  const real = linesOf(answer.text);
  if (answer.ending === 'value')
    return linesOf(mendTerm(written.join('\n'), answer) ?? withComments(real, written).join('\n'));
  // The stack differs between releases, so it is written only where the page had one.
  const stack = real.findIndex((line) => /^\s+(?:in function|in call from|in operator|\*\*\*) /.test(line));
  const ellipsis = written.slice(1).find(isEllipsis);
  const hadStack =
    opensFailure(written[0] ?? '') && written.slice(1).some((line) => /^\s*(?:in |called as|\*\*\*)/.test(line));
  const shown = stack < 0 || (hadStack && !ellipsis) ? real : real.slice(0, stack);
  return withComments(ellipsis ? [...shown, ellipsis] : shown, written);
}

/** Control characters cannot stand in a page, and the scratch folder is another on every run. */
const unwritable = /[^\P{Cc}\t]+|\/[^\s"']*\/erlbook-\w{6}\/\d+/gu;

/** Puts `...` for what cannot be written, and for what would be read as a prompt. */
const harmless = (line: string, prompt: RegExp): string =>
  visible(line).replace(unwritable, '...').replace(prompt, '...');

/** A mistyped prompt or a command is read as part of the answer above it, and must not be written over. */
const looksTyped = (line: string): boolean => /^\s*(?:\d+\s+>|\$)\s+\S/.test(line);

const erlangPrompt = /^\s*(?:\([^()]*\))?\d+>|^>(?= |$)|^[$%](?= erl|$)/;

export function mendAnswer(shown: string[], answer: ShellAnswer, identities: Identities): string[] | undefined {
  if (shown.some((line) => looksTyped(line) && !textOf(answer.pieces).includes(line))) return undefined;
  const respell = (text: string): string =>
    text.replace(/"(?:[^"\\\n]|\\.)*"|[^"]+|"/g, (part) =>
      part.startsWith('"') ? part : part.replace(opaques, (real) => identities.spelling(real)),
    );
  const spelled = { ...answer, text: respell(answer.text), whole: answer.whole && respell(answer.whole) };
  const printed = textOf(answer.pieces).replace(opaques, (real) => identities.spelling(real));
  const written = withoutRemarks(shown);
  const start = resultStart(written, answer);

  const gentle = [
    ...mendLines(withoutExcerpts(written.slice(0, start)), linesToShow(printed, written, new Identities())),
    ...mendEnding(written.slice(start), spelled),
  ];
  const plain = withComments(linesOf(printed + spelled.text), written.slice(start));
  return (printed === '' || printed.endsWith('\n') ? [gentle, plain] : [plain])
    .map((lines) => trimLines(lines).map((line) => harmless(line, erlangPrompt)))
    .find((lines) => identities.attempt(() => judge(lines, answer, identities).status === 'passed'))
    ?.concat(shown.slice(written.length));
}

export function mendOutput(shown: string[], output: string): string[] | undefined {
  const written = withoutExcerpts(shown);
  return [mendLines(written, linesToShow(output, written, new Identities())), linesOf(output)]
    .map((lines) => trimLines(lines).map((line) => harmless(line, /^\$(?= |$)/)))
    .find((lines) => judgeOutput(lines, output, new Identities()).status !== 'failed');
}
