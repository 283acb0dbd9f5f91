import { isBlank, outsideQuotes } from './lines.ts';

// An author's `%` comments in an answer. Where the real text looks the same, a `%` is text and must be right.

export const isComment = (line: string): boolean => /^\s*%/.test(line);

/** A line without the remark beside it. `50 %` has none. */
export const withoutRemark = outsideQuotes(/(?<=\S)\s+%(?=.*\p{L}).*/u, '');

/** The remark beside a line, with the space before it. */
export const remarkOf = (line: string): string => (isComment(line) ? '' : line.slice(withoutRemark(line).length));

/** Without the comment lines that follow an answer. */
export const withoutRemarks = (written: string[]): string[] =>
  written.slice(0, written.findLastIndex((line) => !isBlank(line) && !isComment(line)) + 1);

/** The written lines without the comments that cannot be mistaken for real text. */
export function withoutComments(written: string[], real: string[]): string[] {
  if (!written.some((line) => line.includes('%'))) return written;
  const lines = real.some(isComment) ? written : written.filter((line) => !isComment(line));
  return real.some((line) => line.includes('%') && remarkOf(line))
    ? lines
    : lines.map((line) => line.slice(0, line.length - remarkOf(line).length));
}
