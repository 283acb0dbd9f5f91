import type { Token } from './lexer.ts';
import { atomName, charCode, floatValue, integerValue, stringValue } from './literals.ts';
import type { More } from './term.ts';
import { termTokenAfter } from './term-tokens.ts';

/** Thrown where the text is not a literal. It has no stack, which would cost. */
const notLiteral = Symbol('not a literal');

export function must<Value>(value: Value | undefined | false): Value {
  if (value === undefined || value === false) throw notLiteral;
  return value;
}

/** What a reading gives, unless something that it `must` have is missing. */
export function ifLiteral<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (cause) {
    if (cause === notLiteral) return undefined;
    throw cause;
  }
}

/** A place in a text, from which tokens are read as they are needed. */
export class TermCursor {
  readonly source: string;
  previous: Token | undefined;
  upcoming: Token | undefined;

  constructor(source: string, offset: number) {
    this.source = source;
    this.upcoming = termTokenAfter(source, offset);
  }

  next(): Token {
    this.previous = must(this.upcoming);
    this.upcoming = termTokenAfter(this.source, this.previous.end);
    return this.previous;
  }

  isAt(text: string): boolean {
    return this.upcoming?.text === text;
  }

  take(text: string): boolean {
    return this.isAt(text) && Boolean(this.next());
  }

  /** Whether a `...` follows the last token with no space between, as where the shell cuts a string short. */
  get isAtCut(): boolean {
    return this.isAt('...') && this.upcoming?.start === this.previous?.end;
  }

  /** Items with commas between, which may be left out beside a `...`. */
  separated<Item>(read: () => Item, ...enders: string[]): Item[] {
    const isAtEnd = (): boolean => !this.upcoming || enders.includes(this.upcoming.text);
    const items = isAtEnd() ? [] : [read()];
    while (this.take(',') || (!isAtEnd() && (this.isAt('...') || this.previous?.text === '...'))) items.push(read());
    return items;
  }

  /** Takes a closing bracket. A text may also break off with a `...`, which then covers all that is left. */
  close(closer: string): More[] {
    if (this.take(closer)) return [];
    const { end } = must(!this.upcoming && this.previous?.text.endsWith('...') && this.previous);
    return [{ kind: 'more', least: 0, start: end, end, text: '' }];
  }

  atom(): string {
    const { kind, text } = this.next();
    return atomName(must(kind === 'atom' && text));
  }

  number(): bigint | number {
    const negative = this.take('-');
    if (!negative) this.take('+');
    const { kind, text } = this.next();
    if (kind === 'char') return BigInt(negative ? -charCode(text) : charCode(text));
    const value = must(kind === 'float' ? floatValue(text) : kind === 'integer' && integerValue(text));
    return negative ? -value : value;
  }

  /** Adjacent strings are one. */
  string(): { characters: string; binary: boolean } {
    const value = stringValue(this.next().text);
    while (this.upcoming?.kind === 'string') value.characters += stringValue(this.next().text).characters;
    return value;
  }
}
