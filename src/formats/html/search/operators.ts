import { isOperator, isSyntax, wordsOf } from './terms.ts';

/** What stands for any operand: a variable, or an ellipsis. The opening of a map is a mere bracket. */
const filler = /^(?:[A-Z][A-Za-z0-9]*|\.\.\.|#\{)$/;
const maxLength = 200;

function operatorShownBy(line: string): string | undefined {
  const words = wordsOf(line);
  if (words.length === 1) return words[0]?.text === line && isOperator(line) ? line : undefined;
  const [first, ...more] = words.filter(({ start, end }) => !filler.test(line.slice(start, end)));
  const isBetween = first && first !== words[0] && first !== words.at(-1);
  return isBetween && isOperator(first.text) && more.every(({ text }) => text === first.text) ? first.text : undefined;
}

/**
 * The operators that a piece of code is about, as opposed to those that it uses: each line is an operator alone, or
 * its general form, such as `Pid ! Message` or `#{K => V}`. A reserved word alone counts as an operator.
 */
export function operatorsShownBy(code: string): string[] {
  if (/^[a-z]+$/.test(code)) return isSyntax(code) ? [code] : [];
  if (code.length > maxLength || !/[-+*/<>=!|&?:#]/.test(code)) return [];
  const shown = code
    .trim()
    .split(/\s*\n\s*/)
    .map(operatorShownBy);
  return shown.every((operator) => operator !== undefined) ? shown : [];
}

/** The reserved words and arrows of a general form, such as `case Expr of Pattern -> Body end`, which has no atoms. */
export function syntaxOfForm(code: string): string[] {
  const found = new Set<string>();
  for (const [word] of code.matchAll(/\b[a-z\d]\w*|->/g)) {
    if (!isSyntax(word)) return [];
    found.add(word);
  }
  return [...found];
}
