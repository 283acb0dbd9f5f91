import { codeTokens, scan } from '../erlang/lexer.ts';
import type { Prompt } from './block.ts';

/** The start of a comment that gives a value. */
export const arrowPattern = /^%+\s*=>\s?/;

export const hasArrow = (source: string): boolean =>
  source.includes('=>') && [...scan(source)].some(({ kind, text }) => kind === 'comment' && arrowPattern.test(text));

function isUnfinished(value: string[]): boolean {
  const tokens = codeTokens(value.join('\n'));
  const count = (...texts: string[]): number => tokens.filter(({ text }) => texts.includes(text)).length;
  return tokens.length === 0 || count('(', '[', '{', '<<') > count(')', ']', '}', '>>');
}

/** The value in the `%=>` comment that ends a line, and in the comment lines over which it goes on. */
export function readArrow(
  lines: string[],
  index: number,
  comment: string,
): Pick<Prompt, 'expected' | 'expectedIndex' | 'arrow'> {
  const first = comment.replace(arrowPattern, '');
  const expected = [first];
  // The message of an exception may wrap anywhere.
  const goesOn = (next: string): boolean =>
    /^\s*\*/.test(first) ? /^%+\s{2}/.test(next) : next.startsWith('%') && isUnfinished(expected);
  for (;;) {
    const next = lines[index + expected.length]?.trimStart() ?? '';
    if (arrowPattern.test(next) || !goesOn(next)) break;
    expected.push(next.replace(/^%+/, ''));
  }
  const line = lines[index] ?? '';
  const arrow = first === '' ? `${line.trimEnd()} ` : line.slice(0, -first.length);
  return { expected, expectedIndex: index, arrow };
}
