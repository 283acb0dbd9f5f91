import { findGroups, outerIndexes } from './groups.ts';
import { codeTokens } from './lexer.ts';

const separators = new Set([',', ';', '.', 'of', 'after']);
const exporting = new Set(['begin', 'case', 'if', 'receive', '(', '[', '{']);

/** The variables in the patterns of some expressions, less those that a fun or a comprehension keeps to itself. */
export function boundVariables(source: string): string[] {
  const tokens = codeTokens(source);
  const groups = findGroups(tokens);
  const textAt = (index: number): string => tokens[index]?.text ?? '';

  function boundIn(from: number, to: number): string[] {
    const outer = [...outerIndexes(groups, from, to)];
    if (outer.some((index) => textAt(index) === '||')) return [];
    let start = from;
    return outer.flatMap((index) => {
      const text = textAt(index);
      if (exporting.has(text)) return boundIn(index + 1, groups.get(index) ?? index);
      const pattern = text === '=' || text === '->' ? tokens.slice(start, index) : [];
      if (pattern.length > 0 || separators.has(text)) start = index + 1;
      return pattern.filter(({ kind }) => kind === 'variable').map((token) => token.text);
    });
  }
  return boundIn(0, tokens.length);
}
