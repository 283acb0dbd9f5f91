import { opaquePattern } from '../erlang/lexer.ts';
import type { Leeway } from './comparison.ts';
import { trimLines, visible } from './lines.ts';
import { withoutPidWrapping } from './pid-wrapping.ts';
import { withoutCompilerPositions, withoutStackPosition } from './positions.ts';
import { withoutComments } from './remarks.ts';
import { textAgrees } from './text-pattern.ts';
import { withPlainDots } from './wildcard.ts';

const timeStamps = [
  /(?<=^=[A-Z ]+ REPORT==== ).*(?= ===$)/,
  /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d[\d.:+Z-]*(?= (?:emergency|alert|critical|error|warning|notice|info|debug)\b)/,
];

const string = String.raw`"(?:[^"\\]|\\.)*"`;
// Padding goes with its number, as a wider one leaves less of it.
const number = String.raw` *(?:(?<![\w>])-)?(?<![\p{L}\d_])\d+(\.\d+(?:e[+-]?\d+)?)?`;
const values = new RegExp(
  `(${opaquePattern.source}|(?:<<)?${string}(?:>>)? =>)|<<(?:${string}|[^<>"])*>>|${string}|${number}`,
  'gu',
);

/** A line with the same value for all of a kind. */
const byKind = (line: string): string =>
  line.replace(values, (value: string, kept?: string, fraction?: string) => {
    if (kept) return kept;
    return value.startsWith('<<') ? '<<>>' : value.startsWith('"') ? '""' : fraction ? '0.0' : '0';
  });

/** A line without what is not compared. */
function comparable(line: string, { compiled, varies }: Leeway): string {
  const timeless = timeStamps.reduce((text, stamp) => text.replace(stamp, 'time'), withoutStackPosition(visible(line)));
  const placeless = compiled ? withoutCompilerPositions(timeless) : timeless;
  return varies ? byKind(placeless) : placeless;
}

/** Text agrees line by line. An ellipsis on a line of its own stands for any number of lines, even none. */
function linesAgree(written: string[], real: string[], leeway: Leeway): boolean {
  // Each line has a mark of its own at either end, so that neighbours need not share one.
  const marked = (line: string): string => `\v${comparable(line, leeway)}\n`;
  const pattern = trimLines(withPlainDots(written, real)).map((line) => (line.trim() === '...' ? '...' : marked(line)));
  return textAgrees(pattern.join(''), trimLines(real.map(visible)).map(marked).join(''), leeway);
}

/** The same, or else the same but for the line breaks that follow from the length of a pid. */
export function outputAgrees(written: string[], real: string[], leeway: Leeway): boolean {
  if (linesAgree(written, real, leeway)) return true;
  if (!written.some((line) => /<\d/.test(line))) return false;
  const [shown, printed] = [withoutPidWrapping(written), withoutPidWrapping(real)];
  return (shown.length < written.length || printed.length < real.length) && linesAgree(shown, printed, leeway);
}

/** The same under a prompt, where the author may add `%` comments. */
export const printedAgrees = (written: string[], real: string[], leeway: Leeway): boolean =>
  outputAgrees(withoutComments(written, real), real, leeway);
