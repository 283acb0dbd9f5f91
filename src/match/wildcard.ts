import { outsideQuotes } from './lines.ts';
import { withoutRemark } from './remarks.ts';

// The ways in which people write that text is left out.

/** Whether a line is nothing but an ellipsis. */
export const isEllipsis = (line: string): boolean =>
  /^(?:\.\.\.|\. \. \.|<\.\.\.>|…|⋮)$/.test(withoutRemark(line).trim());

const isLoneDot = (line: string | undefined): boolean => line?.trim() === '.';

const joinSpacedDots = outsideQuotes(/(?<!\. ?)\. \. \.(?! ?\.)/, '...');

/** Each run of three or more lone dots as one line. */
function joinVerticalDots(lines: string[]): string[] {
  const joined: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const isRun = [0, 1, 2].every((offset) => isLoneDot(lines[index + offset]));
    joined.push(isRun ? '...' : (lines[index] ?? ''));
    while (isRun && isLoneDot(lines[index + 1])) index++;
  }
  return joined;
}

/** Every ellipsis as `...`. A spelling that the real text could have itself, as a drawn board has dots, stays text. */
export function withPlainDots(written: string[], real: string[]): string[] {
  if (!written.some((line) => /\. \.|^\s*[.<…⋮]/.test(line))) return written;
  const realLines = new Set(real.map((line) => line.trim()));
  const drawsDots = real.some((line) => /(?<!\S)\.(?!\S)/.test(line));
  const lines = drawsDots ? written : joinVerticalDots(written).map(joinSpacedDots);
  return lines.map((line) => (/^\s*(?:<\.\.\.>|…|⋮)\s*$/.test(line) && !realLines.has(line.trim()) ? '...' : line));
}

/** Stands for any text in a pattern. No real text has this character. */
export const gap = '\ufdd0';

/** Puts a gap for each `...` that is not in quotes or a `#Fun<...>`, and not straight after a letter. */
export const markGaps = outsideQuotes(/\.\.\.(?<!(?:\p{L}\.*|#Fun<[^<>\s]*)\.\.\.)/u, gap);

export const hasWildcard = (text: string): boolean =>
  markGaps(withPlainDots(text.split('\n'), []).join('\n')).includes(gap);
