import type { Leeway } from './comparison.ts';
import { isBlank, linesOf } from './lines.ts';
import { printedAgrees } from './printed.ts';

const isMessage = (line: string): boolean => /^\S+\.[ehxy]rl(?::\d+){0,2}: /.test(line);
const isWarning = (line: string): boolean => /^\S+\.[ehxy]rl(?::\d+){0,2}: Warning: /.test(line);
const isExcerpt = (line: string): boolean => /^%\s*\d*\|/.test(line);

/** Drops the lines of source that the compiler quotes under a message. They only show its position. */
export function withoutExcerpts(lines: string[]): string[] {
  let inMessage = false;
  return lines.filter((line) => {
    if (inMessage && (isExcerpt(line) || isBlank(line))) return false;
    inMessage = isMessage(line) || (inMessage && /^\s/.test(line));
    return true;
  });
}

/** Drops the warnings that the page leaves out. Those that it shows stay, to be compared. */
function withoutUnshownWarnings(actual: string[], written: string[], leeway: Leeway): string[] {
  const shown = written.filter((line) => isMessage(line) || line.includes('Warning'));
  let next = 0;
  let dropping = false;
  return actual.filter((line) => {
    if (isWarning(line)) {
      const at = shown.findIndex((candidate, index) => index >= next && printedAgrees([candidate], [line], leeway));
      dropping = at < 0;
      next = Math.max(next, at + 1);
    } else {
      dropping &&= /^\s+\S/.test(line);
    }
    return !dropping;
  });
}

/** The lines of printed text, less what this page may leave out. */
export const linesToShow = (printed: string, written: string[], leeway: Leeway): string[] =>
  withoutUnshownWarnings(withoutExcerpts(linesOf(printed)), written, leeway);
