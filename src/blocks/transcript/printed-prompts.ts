import { codeTokens } from '../../erlang/lexer.ts';
import { stringValue } from '../../erlang/literals.ts';
import type { Prompt } from '../block.ts';
import { isProse } from '../prose.ts';
import { markOf } from './marks.ts';

// A wrong guess here hides nothing: a line that is taken for an answer must really be printed, or the example fails.

/** The lines of the strings in an input, as `io:format` would print them, with a number for each argument. */
const linesInStrings = ({ input }: Prompt): string[] =>
  codeTokens(input)
    .filter(({ kind }) => kind === 'string')
    .flatMap(({ text }) => stringValue(text).characters.split(/~n|\n/))
    .map((line) => line.replace(/~[-\d.*]*t?[bBpw]/g, '0').trim());

const isPlainText = ({ input, fault }: Prompt): boolean =>
  isProse(input) || (fault !== undefined && !/[(=[{]|\d ?[-+*/] ?\d/.test(input));

/** Whether a line that starts like a prompt was printed by the one above. `read` is the line as a prompt with input. */
export function isPrintedPrompt(lines: string[], index: number, read: Prompt | undefined, above: Prompt): boolean {
  const line = lines[index] ?? '';
  if (above.fault || markOf(line)?.node) return false;
  if (!read) return line.trim() === '>' && markOf(above.expected.at(-1) ?? '') !== undefined;
  // The page shows that the shell refuses it, so it was typed.
  if (/^\s*\* \d/.test(lines[read.expectedIndex] ?? '')) return false;

  const isQuotation = read.number === undefined && above.number !== undefined;
  if (isQuotation && isPlainText(read)) return true;
  const printable = above.input.includes('>') ? linesInStrings(above) : [];
  const isReply = /\bio:(?:f?read|get_line|get_chars|scan_erl|parse_erl)/.test(above.input) && printable.includes('>');
  if (isQuotation && isReply) return true;
  const isNew = !above.expected.some((shown) => shown.trim() === line.trim());
  return (isNew && printable.includes(line.trim())) || (printable.some(markOf) && isPlainText(read));
}
