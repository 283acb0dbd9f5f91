import type { Identities } from './identities.ts';
import { withoutPositions } from './positions.ts';
import { matchesParts, splitAtEllipses } from './wildcard.ts';

export const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));

export const isBlank = (line: string): boolean => line.trim() === '';

/** Without the blank lines at either end, which a page cannot show. */
export const trimLines = (lines: string[]): string[] =>
  lines.slice(
    Math.max(
      0,
      lines.findIndex((line) => !isBlank(line)),
    ),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  );

const timeStamps = [
  /(?<=^=[A-Z ]+ REPORT==== ).*(?= ===$)/,
  /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d[\d.:+Z-]*(?= (?:emergency|alert|critical|error|warning|notice|info|debug)\b)/,
];

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are a terminal's colour codes
const colours = /\x1b\[[\d;]*m/g;

/** A line as a terminal shows it: without colour codes or trailing space. */
export const visible = (line: string): string => line.replace(colours, '').trimEnd();

/** A line without what is never compared. */
export const comparable = (line: string): string =>
  timeStamps.reduce((text, stamp) => text.replace(stamp, 'time'), withoutPositions(visible(line)));

/** Printed text agrees line by line. A `...` on a line of its own stands for any number of lines, even none. */
export function printedAgrees(written: string[], actual: string[], identities: Identities): boolean {
  // Each line has a mark of its own at either end, so that neighbours need not share one.
  const marked = (line: string): string => `\v${comparable(line)}\n`;
  const pattern = trimLines(written).map((line) => (line.trim() === '...' ? ['', ''] : splitAtEllipses(marked(line))));
  const parts = [''];
  for (const [first, ...rest] of pattern) parts.push(`${parts.pop()}${first}`, ...rest);
  return matchesParts(parts, trimLines(actual).map(marked).join(''), identities);
}
