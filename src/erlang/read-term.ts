import type { RecordShape } from '../answers.ts';
import { floatBits, holeBits, integerBits, type Layout, utf8Bits } from './bits.ts';
import { maxNesting } from './groups.ts';
import { codeTokens, type Range, type Token } from './lexer.ts';
import { atomName, charCode, floatValue, integerValue, stringValue } from './literals.ts';
import type { Term } from './term.ts';

type Unplaced<Each> = Each extends unknown ? Omit<Each, keyof Range> : never;

/** Thrown, and caught in this file, where the tokens are not a literal. It has no stack, which would cost. */
const notLiteral = Symbol('not a literal');

function must<Value>(value: Value | undefined | false): Value {
  if (value === undefined || value === false) throw notLiteral;
  return value;
}

const codePoints = (text: string): bigint[] => Array.from(text, (character) => BigInt(character.codePointAt(0) ?? 0));

/** Reads literals, records, `_` and `...`. It evaluates nothing. */
class TermReader {
  at: number;
  #depth = 0;
  readonly #tokens: Token[];
  readonly #records: RecordShape[];

  constructor(tokens: Token[], from: number, records: RecordShape[]) {
    this.#tokens = tokens;
    this.at = from;
    this.#records = records;
  }

  term(): Term {
    const start = must(this.#tokens[this.at]).start;
    must(++this.#depth <= maxNesting);
    const term = this.#unplaced() as Term;
    this.#depth--;
    term.start = start;
    term.end = must(this.#tokens[this.at - 1]).end;
    return term;
  }

  #unplaced(): Unplaced<Term> {
    if (this.#take('_')) return { kind: 'any' };
    if (this.#take('...')) return { kind: 'more' };
    if (this.#take('{')) return { kind: 'tuple', items: this.#until('}', () => this.term()) };
    if (this.#take('[')) return this.#list();
    if (this.#take('<<')) return { kind: 'bits', pattern: this.#until('>>', () => this.#segment()).join('') };
    if (this.#take('#')) return this.#take('{') ? { kind: 'map', ...this.#entries('=>', ':=') } : this.#record();
    if (this.#take('fun')) return this.#externalFun();

    const { kind } = must(this.#tokens[this.at]);
    if (kind === 'atom') return { kind, value: this.#atom() };
    if (kind === 'string') return this.#string();
    if (kind === 'opaque') return { kind, value: this.#next().text };
    const number = this.#number();
    if (typeof number === 'bigint') return { kind: 'integer', value: String(number) };
    return { kind: 'float', value: Object.is(number, -0) ? '-0' : String(number) };
  }

  #number(): bigint | number {
    const negative = this.#take('-');
    if (!negative) this.#take('+');
    const { kind, text } = this.#next();
    if (kind === 'char') return BigInt(negative ? -charCode(text) : charCode(text));
    const value = must(kind === 'float' ? floatValue(text) : kind === 'integer' && integerValue(text));
    return negative ? -value : value;
  }

  /** Adjacent strings are one, which is how the shell wraps a long one. */
  #characters(): { characters: string; binary: boolean } {
    const value = stringValue(this.#next().text);
    while (this.#tokens[this.at]?.kind === 'string') value.characters += stringValue(this.#next().text).characters;
    return value;
  }

  #string(): Unplaced<Term> {
    const { start, end } = must(this.#tokens[this.at]);
    const { characters, binary } = this.#characters();
    if (binary) return { kind: 'bits', pattern: utf8Bits(characters) };
    const items = Array.from(
      characters,
      (char): Term => ({ kind: 'integer', value: String(char.codePointAt(0)), start, end }),
    );
    return this.#tokens[this.at]?.text === '...'
      ? { kind: 'list', items: [...items, this.term()] }
      : { kind: 'list', items };
  }

  #list(): Unplaced<Term> {
    if (this.#take(']')) return { kind: 'list', items: [] };
    const items = [this.term()];
    while (this.#take(',')) items.push(this.term());
    const tail = this.#take('|') ? this.term() : undefined;
    must(this.#take(']'));
    if (tail?.kind === 'list') return { kind: 'list', items: items.concat(tail.items), tail: tail.tail };
    return tail?.kind === 'more' ? { kind: 'list', items: [...items, tail] } : { kind: 'list', items, tail };
  }

  #entries(...arrows: string[]): { entries: [Term, Term][]; open: boolean } {
    let open = false;
    const entries = this.#until('}', (): [Term, Term][] => {
      const key = this.term();
      if (arrows.some((arrow) => this.#take(arrow))) return [[key, this.term()]];
      open = must(key.kind === 'more');
      return [];
    });
    return { entries: entries.flat(), open };
  }

  #record(): Unplaced<Term> {
    const { start, end } = must(this.#tokens[this.at]);
    const first = this.#atom();
    const name = this.#take(':') ? `${first}:${this.#atom()}` : first;
    must(this.#take('{'));
    const { entries, open } = this.#entries('=');
    const shape = this.#records.find((record) => record.name === name);
    if (!shape) return { kind: 'record', name, entries, open };

    const given = new Map(
      entries.map(([key, value]) => [key.kind === 'any' ? '_' : must(key.kind === 'atom' && key.value), value]),
    );
    must(given.size === entries.length);
    must([...given.keys()].every((key) => key === '_' || shape.fields.some((field) => field.name === key)));
    const others = this.#records.filter((record) => record !== shape);
    const items = shape.fields.map(
      (field): Term =>
        given.get(field.name) ??
        given.get('_') ??
        (open ? { kind: 'any', start, end } : must(readTerm(field.default, others))),
    );
    const single = (item: Term): Term => (item.kind === 'more' ? { ...item, kind: 'any' } : item);
    return { kind: 'tuple', items: [{ kind: 'atom', value: name, start, end }, ...items.map(single)] };
  }

  #externalFun(): Unplaced<Term> {
    const module = this.#atom();
    must(this.#take(':'));
    const name = this.#atom();
    must(this.#take('/'));
    return { kind: 'fun', value: JSON.stringify([module, name, String(this.#number())]) };
  }

  #segment(): string {
    if (this.#take('...')) return '*';
    if (this.#take('_')) return must(holeBits(this.#layout()));
    const isString = this.#tokens[this.at]?.kind === 'string';
    const values = isString ? codePoints(this.#characters().characters) : [this.#number()];
    const layout = this.#layout();
    const bits = values.map((value) =>
      must(
        typeof value === 'bigint'
          ? integerBits(value, layout)
          : layout.types.includes('float') && floatBits(value, layout),
      ),
    );
    return bits.join('') + (isString && this.#take('...') ? '*' : '');
  }

  #layout(): Layout {
    const size = this.#take(':') ? this.#size() : undefined;
    const layout: Layout = { size, types: [], unit: undefined };
    if (!this.#take('/')) return layout;
    do {
      const type = this.#atom();
      must(
        /^(?:integer|float|binary|bytes|bitstring|bits|utf8|utf16|utf32|signed|unsigned|big|little|unit)$/.test(type),
      );
      if (type === 'unit' && must(this.#take(':'))) layout.unit = this.#size();
      else layout.types.push(type);
    } while (this.#take('-'));
    return layout;
  }

  #size(): number {
    const { kind, text } = this.#next();
    return Number(must(kind === 'integer' && integerValue(text)));
  }

  #until<Item>(closer: string, read: () => Item): Item[] {
    if (this.#take(closer)) return [];
    const items = [read()];
    while (this.#take(',')) items.push(read());
    must(this.#take(closer));
    return items;
  }

  #atom(): string {
    const { kind, text } = this.#next();
    return atomName(must(kind === 'atom' && text));
  }

  #next(): Token {
    return must(this.#tokens[this.at++]);
  }

  #take(text: string): boolean {
    const found = this.#tokens[this.at]?.text === text;
    if (found) this.at++;
    return found;
  }
}

/** The term that starts at a token, and the index of the token after it. */
export function readTermAt(
  tokens: Token[],
  from: number,
  records: RecordShape[],
): { term: Term; next: number } | undefined {
  const reader = new TermReader(tokens, from, records);
  try {
    return { term: reader.term(), next: reader.at };
  } catch (cause) {
    if (cause === notLiteral) return undefined;
    throw cause;
  }
}

/** The tokens of a written value, without a closing full stop or comment. */
export function valueTokens(text: string): Token[] {
  const tokens = codeTokens(text);
  return tokens.at(-1)?.kind === 'dot' ? tokens.slice(0, -1) : tokens;
}

/** The term that all of some tokens are, if they are one. */
export function termOf(tokens: Token[], records: RecordShape[]): Term | undefined {
  const read = readTermAt(tokens, 0, records);
  return read?.next === tokens.length ? read.term : undefined;
}

export function readTerm(text: string, records: RecordShape[]): Term | undefined {
  return termOf(valueTokens(text), records);
}
