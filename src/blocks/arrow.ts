import { codeTokens, scan } from '../erlang/lexer.ts';
import { readTermAt } from '../erlang/read-term.ts';
import type { Arrow } from './block.ts';
import { isProse } from './prose.ts';

/** The start of a comment that gives a value. */
export const arrowPattern = /^%+\s*=>\s?/;

export const hasArrow = (source: string): boolean =>
  source.includes('=>') && [...scan(source)].some(({ kind, text }) => kind === 'comment' && arrowPattern.test(text));

function isUnfinished(value: string[]): boolean {
  const tokens = codeTokens(value.join('\n'));
  const count = (...texts: string[]): number => tokens.filter(({ text }) => texts.includes(text)).length;
  return tokens.length === 0 || count('(', '[', '{', '<<') > count(')', ']', '}', '>>');
}

/** What follows the term that a text starts with, if it starts with one. */
function afterTerm(text: string): string | undefined {
  const bindings = codeTokens(text).map((token) => ({ name: token.text }));
  const term = readTermAt(text, 0, { bindings });
  return term && text.slice(term.end);
}

/** Words in parentheses, or plain ones after punctuation. */
const remarkPattern = /^(?:\.? +\(.*\)\.?| *（.*）|(?:[,;.]| +[-–—]+) +\p{L}[^\n[\]{}%]*)[ \t]*$/u;

/** A call, an operator, a range, or a placeholder such as `<pid>`. */
const notLiteral = /[(+*]|\|\||\d\.\.\d|(?<!<)<\p{L}/u;

/** Whether a comment has a value or an exception, be it misspelt, and is no sentence or formula. */
export function givesAnswer({ expected }: Arrow): boolean {
  const text = expected.join('\n').trim();
  const rest = afterTerm(text);
  if (rest !== undefined) return /^\s*(?:\.\.\.)?\.?\s*(?:%|$)/.test(rest);
  return (
    text === '' || text.startsWith('*') || (/^(?:[[{#"]|<<)/.test(text) && !isProse(text) && !notLiteral.test(text))
  );
}

/** The value in the `%=>` comment that ends a line, and in the comment lines over which it goes on. */
export function readArrow(lines: string[], index: number, comment: string): Arrow {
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
  const remark = remarkPattern.exec(afterTerm(expected.join('\n')) ?? '')?.[0];
  if (remark) expected.push(expected.pop()?.slice(0, -remark.length) ?? '');
  return { expected, expectedIndex: index, arrow, remark };
}
