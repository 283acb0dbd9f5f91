import { type Groups, outerIndexes } from './groups.ts';
import type { Token } from './lexer.ts';

const prefixOperators = new Set(['+', '-', 'not', 'bnot']);
const literals = new Set(['atom', 'variable', 'integer', 'float', 'char', 'string', 'opaque']);
const expressionEnds = new Set([',', ';', '->', '|', '||', '&&', '=>', ':=', 'of', 'after', 'catch', 'when', 'else']);

/**
 * Finds the extent of operands: expressions that bind tighter than `*`.
 * Each method takes the index of a first token and gives the index after the last, or undefined if none starts there.
 */
export class Operands {
  readonly #tokens: Token[];
  readonly #groups: Groups;

  constructor(tokens: Token[], groups: Groups) {
    this.#tokens = tokens;
    this.#groups = groups;
  }

  operand(from: number): number | undefined {
    const at = this.afterPrefixes(from);
    let end = this.#text(at) === '#' ? this.#recordOrMap(at) : this.#primary(at);
    while (end !== undefined) {
      const further = this.#suffix(end);
      if (further === undefined) break;
      end = further;
    }
    return end;
  }

  afterPrefixes(from: number): number {
    let at = from;
    while (prefixOperators.has(this.#text(at))) at++;
    return at;
  }

  /** `catch` takes all that follows it, up to the end of the expression. */
  catchExpression(from: number, limit: number): number | undefined {
    if (this.#text(from) !== 'catch') return undefined;
    for (const at of outerIndexes(this.#groups, from + 1, limit)) {
      if (expressionEnds.has(this.#text(at)) || this.#tokens[at]?.kind === 'dot') return at > from + 1 ? at : undefined;
    }
    return limit > from + 1 ? limit : undefined;
  }

  /** An atom, a variable or a macro. */
  name(from: number): number | undefined {
    const at = this.#text(from) === '?' ? from + 1 : from;
    const kind = this.#tokens[at]?.kind;
    return kind === 'atom' || kind === 'variable' ? at + 1 : undefined;
  }

  #primary(at: number): number | undefined {
    const group = this.#group(at);
    if (group !== undefined) return group;
    if (this.#text(at) === 'fun') return this.#funReference(at);
    if (this.#text(at) === '?' || this.#text(at) === '??') return this.name(at + 1);
    return literals.has(this.#tokens[at]?.kind ?? '') ? at + 1 : undefined;
  }

  #suffix(at: number): number | undefined {
    const text = this.#text(at);
    if (text === '(') return this.#group(at);
    if (text === '#') return this.#recordOrMap(at);
    if (text === ':') return this.#primary(at + 1);
    // Adjacent strings are one string, and a macro may stand for any of them.
    const afterString = this.#tokens[at - 1]?.kind === 'string' || this.#text(at - 2).startsWith('?');
    const isString = this.#tokens[at]?.kind === 'string' || text === '?' || text === '??';
    return afterString && isString ? this.#primary(at) : undefined;
  }

  #funReference(from: number): number | undefined {
    const slash = this.#qualifiedName(from + 1);
    if (slash === undefined || this.#text(slash) !== '/') return undefined;
    return this.#tokens[slash + 1]?.kind === 'integer' ? slash + 2 : this.name(slash + 1);
  }

  #recordOrMap(hash: number): number | undefined {
    const at = this.#qualifiedName(hash + 1) ?? hash + 1;
    if (this.#text(at) === '{') return this.#group(at);
    return this.#text(at) === '.' && this.#tokens[at]?.kind === 'symbol' ? this.name(at + 1) : undefined;
  }

  #qualifiedName(from: number): number | undefined {
    const end = this.name(from);
    return end !== undefined && this.#text(end) === ':' ? this.name(end + 1) : end;
  }

  #group(at: number): number | undefined {
    const close = this.#groups.get(at);
    return close === undefined ? undefined : close + 1;
  }

  #text(at: number): string {
    return this.#tokens[at]?.text ?? '';
  }
}
