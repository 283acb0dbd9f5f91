export const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));

export const isBlank = (line: string): boolean => line.trim() === '';

/** Without the blank lines at either end, which a page cannot show. */
export function trimLines(lines: string[]): string[] {
  const first = lines.findIndex((line) => !isBlank(line));
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are a terminal's colour codes
const colours = /\x1b(?:\[[\d;]*m|\(B)/g;

export const withoutColours = (text: string): string => text.replace(colours, '');

/** A line as a terminal shows it: without colour codes or trailing space. */
export const visible = (line: string): string => withoutColours(line).trimEnd();

/** The source of a pattern for a string or a quoted atom within a line. An apostrophe starts none. */
export const quoted = String.raw`"(?:[^"\\\n]|\\.)*"|(?<![\p{L}\d])'(?:[^'\\\n]|\\.)*'(?![\p{L}\d])`;

/** A function that replaces what a pattern finds, but not inside quotes. */
export function outsideQuotes(pattern: RegExp, replacement: string): (text: string) => string {
  const either = new RegExp(`(${quoted})|${pattern.source}`, 'gu');
  return (text) => text.replace(either, (_, kept) => kept ?? replacement);
}
