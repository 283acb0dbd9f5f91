import { findGroups, outerIndexes } from './groups.ts';
import { codeTokens, type Range, type Token } from './lexer.ts';
import { Operands } from './operands.ts';

export interface Operand extends Range {
  /** Whether it is a lone `_`. */
  hole: boolean;
}

/** One use of `/f/`, `/m:f/` or `*m*`. */
export interface InfixUse {
  kind: 'function' | 'monoid';
  /** The function that it calls, as source text. */
  callee: string;
  /** From the first slash or star to the second. */
  operator: Range;
  left: Operand;
  right: Operand;
}

/** Token indexes: the first, and the one after the last. */
type Span = [from: number, to: number];

const productOperators = new Set(['*', '/', 'div', 'rem', 'band', 'and']);

export const mayHoldInfix = (source: string): boolean => /\/[^/]*\/|\*[^*]*\*/.test(source);

/** The uses of infix in some source, in the order of their operators. */
export function findInfix(source: string, known?: Token[]): InfixUse[] {
  const tokens = known ?? codeTokens(source);
  const groups = findGroups(tokens);
  if (!mayHoldInfix(source)) return [];

  const operands = new Operands(tokens, groups);
  const text = (at: number): string => tokens[at]?.text ?? '';
  const range = ([from, to]: Span): Range => ({ start: tokens[from]?.start ?? 0, end: tokens[to - 1]?.end ?? 0 });
  const operand = (span: Span): Operand => ({ ...range(span), hole: span[1] === span[0] + 1 && text(span[0]) === '_' });

  const uses: InfixUse[] = [];
  const stretches: Span[] = [[0, tokens.length]];

  for (const [open, close] of groups) {
    // In a binary, slashes and stars belong to the bit syntax until the qualifiers of a comprehension start.
    const start =
      text(open) === '<<' ? [...outerIndexes(groups, open + 1, close)].find((at) => text(at) === '||') : open;
    if (start !== undefined) stretches.push([start + 1, close]);
  }

  /** Where the name of an operator ends, if the symbol at this index opens one. */
  function operatorNameEnd(symbol: number): number | undefined {
    const first = operands.name(symbol + 1);
    if (first === undefined || (text(symbol) !== '/' && text(symbol) !== '*')) return undefined;
    const remote = text(symbol) === '/' && text(first) === ':';
    if (!remote && tokens[symbol + 1]?.kind !== 'atom') return undefined;
    const end = remote ? operands.name(first + 1) : first;
    return end !== undefined && text(end) === text(symbol) ? end : undefined;
  }

  function rightOperandEnd(from: number, limit: number): number | undefined {
    const end = operands.catchExpression(from, limit);
    if (end === undefined) return operands.operand(from);
    stretches.push([from + 1, end]);
    return end;
  }

  /** Reads operands joined by `*`, `/` and their kin from left to right, and gives the index after them. */
  function readProduct(from: number, limit: number): number | undefined {
    let end = operands.operand(from);
    while (end !== undefined && end < limit && productOperators.has(text(end))) {
      const nameEnd = operatorNameEnd(end);
      const rightStart = (nameEnd ?? end) + 1;
      const rightEnd = rightOperandEnd(rightStart, limit);
      if (rightEnd === undefined) break;
      if (nameEnd !== undefined) {
        const name = tokens.slice(end + 1, nameEnd).reduce((joined, token) => joined + token.text, '');
        const monoid = text(end) === '*';
        uses.push({
          kind: monoid ? 'monoid' : 'function',
          callee: monoid ? `${name}:append` : name,
          operator: range([end, rightStart]),
          left: operand([from, end]),
          right: operand([rightStart, rightEnd]),
        });
      }
      end = rightEnd;
    }
    return end;
  }

  for (const [from, to] of stretches) {
    for (let at = from; at < to; ) {
      const end = readProduct(at, to);
      // Signs that lead to no operand are skipped in one step, so that a long run of them is read once.
      if (end === undefined) at = operands.afterPrefixes(at) + 1;
      // After an operand, a sign is a binary operator and no part of the next operand.
      else at = text(end) === '+' || text(end) === '-' ? end + 1 : end;
    }
  }
  return uses.sort((a, b) => a.operator.start - b.operator.start);
}
