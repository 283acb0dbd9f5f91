import type { Token } from './lexer.ts';

export const maxNesting = 200;

/** Source that erlbook refuses to read, and the offset at which it gave up. */
export class ErlangSyntaxError extends Error {
  override name = 'ErlangSyntaxError';
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** The index of the closing token for the index of each opening one. */
export type Groups = Map<number, number>;

const closerOf = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['<<', '>>'],
  ...['begin', 'case', 'if', 'receive', 'try'].map((keyword) => [keyword, 'end'] as const),
]);
const closers = new Set(closerOf.values());

const startsExpression = (token: Token): boolean =>
  token.kind === 'symbol' || token.kind === 'keyword'
    ? closerOf.has(token.text) || ['#', '?', 'fun', 'not', 'bnot', 'catch', '-', '+'].includes(token.text)
    : token.kind !== 'dot';

/** Whether the `maybe` at this index opens a block, and is not the atom or function of older code. */
export function isMaybeKeyword(tokens: Token[], index: number): boolean {
  const token = tokens[index];
  if (token?.text !== 'maybe') return false;
  const [previous, next] = [tokens[index - 1], tokens[index + 1]];
  if (!next || !startsExpression(next)) return false;
  if (previous && [':', '?', '#', '.', 'fun'].includes(previous.text) && previous.kind !== 'dot') return false;
  return !(next.text === '(' && next.start === token.end);
}

/** The `fun` whose first clause has these parentheses. References and types start alike, but have no `end`. */
function funOf(tokens: Token[], open: number, close: number): number | undefined {
  const next = tokens[close + 1]?.text;
  if (next !== '->' && next !== 'when') return undefined;
  const index = tokens[open - 1]?.kind === 'variable' ? open - 2 : open - 1;
  return tokens[index]?.text === 'fun' ? index : undefined;
}

/** Pairs brackets, and keywords with their `end`. What is unbalanced stays unpaired. */
export function findGroups(tokens: Token[]): Groups {
  const groups: Groups = new Map();
  const open: { index: number; closer: string }[] = [];

  tokens.forEach((token, index) => {
    const closer = closerOf.get(token.text) ?? (token.text === 'maybe' && isMaybeKeyword(tokens, index) && 'end');
    if (closer) {
      open.push({ index, closer });
    } else if (token.kind === 'dot') {
      open.length = 0;
    } else if (closers.has(token.text)) {
      const depth = open.findLastIndex((group) => group.closer === token.text);
      const group = open[depth];
      if (!group) return;
      open.length = depth;
      groups.set(group.index, index);
      const fun = token.text === ')' ? funOf(tokens, group.index, index) : undefined;
      if (fun !== undefined) open.push({ index: fun, closer: 'end' });
    }
    if (open.length > maxNesting) {
      throw new ErlangSyntaxError(
        `the expression is nested more than ${maxNesting} levels deep. Split it up with variables or functions.`,
        token.start,
      );
    }
  });
  return groups;
}

/** The indexes of the tokens in `from..to` that no group inside that stretch encloses. */
export function* outerIndexes(groups: Groups, from: number, to: number): Generator<number> {
  for (let index = from; index < to; index = (groups.get(index) ?? index) + 1) yield index;
}

/** How many arguments stand in the parentheses that open at this index. */
export function arityAt(tokens: Token[], groups: Groups, open: number): number | undefined {
  const close = groups.get(open);
  if (tokens[open]?.text !== '(' || close === undefined) return undefined;
  if (close === open + 1) return 0;
  return [...outerIndexes(groups, open + 1, close)].filter((index) => tokens[index]?.text === ',').length + 1;
}
