import { maxNesting } from './groups.ts';
import { findInfix, type InfixUse, mayHoldInfix } from './infix.ts';
import { codeTokens, type Range, scan, type Token } from './lexer.ts';

interface Edit extends Range {
  text: string;
}

/** Gives out variable names that the source does not use. */
function freshNames(tokens: Token[]): (stem: string) => string {
  const taken = new Set(tokens.map((token) => token.text));
  // A macro may hide a variable of the author's, so beside one the names are less likely ones.
  const suffix = taken.has('?') ? '@infix' : '';
  const counts = new Map<string, number>();
  return (stem) => {
    for (let count = (counts.get(stem) ?? 0) + 1; ; count++) {
      const name = `${stem}${suffix}${count === 1 ? '' : count}`;
      counts.set(stem, count);
      if (!taken.has(name)) return name;
    }
  };
}

/** What stands for an operator and the space around it: a comma, and every comment and line break. */
function separator(between: string): string {
  const kept = [...scan(between)]
    .filter(({ kind, text }) => kind === 'comment' || (kind === 'space' && text.includes('\n')))
    .map(({ kind, text }) => (kind === 'comment' ? ` ${text}` : text.replace(/^[ \t]+/, '')))
    .join('');
  return kept === '' ? ', ' : `,${kept}`;
}

function editsFor(source: string, { callee, left, right }: InfixUse, freshName: (stem: string) => string): Edit[] {
  const holes = [left, right].flatMap((operand) =>
    operand.hole ? [{ ...operand, text: freshName(operand === left ? 'Left' : 'Right') }] : [],
  );
  const head = holes.length > 0 ? `fun(${holes.map((hole) => hole.text).join(', ')}) -> ` : '';
  // An operand may touch a keyword, as in `catch"a"`, which a name must not.
  const gap = /[\w@]/.test(source.charAt(left.start - 1)) ? ' ' : '';
  const closing = head ? `) end${/[\w@]/.test(source.charAt(right.end)) ? ' ' : ''}` : ')';
  return [
    { start: left.start, end: left.start, text: `${gap}${head}${callee}(` },
    { start: left.end, end: right.start, text: separator(source.slice(left.end, right.start)) },
    { start: right.end, end: right.end, text: closing },
    ...holes,
  ];
}

/**
 * Rewrites infix notation as plain Erlang. Comments and line numbers are kept, and text without infix is unchanged.
 * @throws {ErlangSyntaxError} if an expression is nested more than 200 levels deep
 */
export function desugar(source: string): string {
  // Most prompts are too short to be too deep, and need no lexing to tell that they have no infix.
  if (source.length <= maxNesting && !mayHoldInfix(source)) return source;
  const tokens = codeTokens(source);
  const uses = findInfix(source, tokens);
  if (uses.length === 0) return source;

  const freshName = freshNames(tokens);
  // In a chain the last call is the outermost, so it opens first.
  const edits = uses
    .map((use) => editsFor(source, use, freshName))
    .reverse()
    .flat()
    .sort((a, b) => a.start - b.start || a.end - b.end);

  let plain = '';
  let copied = 0;
  for (const { start, end, text } of edits) {
    plain += source.slice(copied, start) + text;
    copied = end;
  }
  return plain + source.slice(copied);
}
