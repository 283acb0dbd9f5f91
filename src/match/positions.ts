import { outsideQuotes } from './lines.ts';

// Source positions shift with every edit and differ between releases. Those that the compiler or the shell wrote
// are not compared, but a number in the example's own text is.

export const withoutSourceOfCall = (text: string): string =>
  text.replace(/\s?\([^()\s"]+\.[ehxy]rl(?:,\s+line\s+|:)(?:\d+(?::\d+)?|\.\.\.)\)$/, '');

const withoutMentions = outsideQuotes(/ \(line \d+(?:, column \d+)?\)/, '');
const messagePlace = /^(?:\S*\/)?([^\s/]+\.[ehxy]rl):\d+(?::\d+)?:/;

/** For one item of an exception or of a complaint of the shell. */
export function withoutShellPositions(item: string): string {
  const text = withoutSourceOfCall(item);
  return text.startsWith('* ') ? withoutMentions(text.replace(/^\* \d+(?::\d+)?: /, '* ')) : text;
}

/** For a line of text that the compiler may have printed. */
export const withoutCompilerPositions = (line: string): string =>
  messagePlace.test(line) ? withoutMentions(line.replace(messagePlace, '$1:')) : line;

/** For a printed line. Crash reports and `erl_error` write a stack as the shell does. */
export const withoutStackPosition = (line: string): string =>
  /^\s*(?:in function |in call from |(?:\*\* )?exception \w+: |\([^()]*\)$)/.test(line)
    ? withoutSourceOfCall(line)
    : line;
