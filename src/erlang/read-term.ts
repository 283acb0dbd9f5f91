import { utf8Bits } from './bits.ts';
import { maxNesting } from './groups.ts';
import { atomName } from './literals.ts';
import { readBits } from './read-bits.ts';
import { fieldValues } from './record-fields.ts';
import {
  asOneTerm,
  type Binding,
  type Entries,
  type Entry,
  type More,
  type RecordShape,
  type Shape,
  type Term,
} from './term.ts';
import { ifLiteral, must, TermCursor } from './term-cursor.ts';
import { termTokenAfter } from './term-tokens.ts';

/** What the names in a text mean. A variable that is not among the bindings makes it no literal. */
export interface Scope {
  records?: RecordShape[] | undefined;
  bindings?: Binding[] | undefined;
}

/** Reads literals, records, variables and wildcards. It evaluates nothing. */
class TermReader {
  readonly #cursor: TermCursor;
  readonly #records: RecordShape[];
  readonly #bindings: Binding[];
  /** For each unbound variable so far: whether it is a segment of a binary. */
  readonly #unbound = new Map<string, boolean>();
  #depth = 0;

  constructor(source: string, offset: number, { records = [], bindings = [] }: Scope) {
    this.#cursor = new TermCursor(source, offset);
    this.#records = records;
    this.#bindings = bindings;
  }

  term(isSegment = false): Term {
    const cursor = this.#cursor;
    const { start } = must(cursor.upcoming);
    must(++this.#depth <= maxNesting);
    const shape = this.#shape(isSegment);
    this.#depth--;
    const { end } = must(cursor.previous);
    return Object.assign(shape, { start, end, text: cursor.source.slice(start, end) });
  }

  #shape(isSegment: boolean): Shape {
    const cursor = this.#cursor;
    if (cursor.take('_')) return { kind: 'any' };
    if (cursor.take('...')) return { kind: 'more', least: 1 };
    if (cursor.take('{')) return { kind: 'tuple', items: this.#items('}').concat(cursor.close('}')) };
    if (cursor.take('[')) return this.#list();
    if (cursor.take('<<')) return { kind: 'bits', pattern: readBits(cursor, () => this.term(true)) };
    if (cursor.take('#')) return cursor.take('{') ? { kind: 'map', ...this.#entries('=>', ':=') } : this.#record();
    if (cursor.take('fun')) return this.#externalFun();

    const { kind } = must(cursor.upcoming);
    if (kind === 'atom') return this.#atom();
    if (kind === 'opaque') return { kind, value: cursor.next().text };
    if (kind === 'variable') return this.#variable(isSegment);
    return kind === 'string' ? this.#string() : this.#number();
  }

  #atom(): Shape {
    const cursor = this.#cursor;
    const value = cursor.atom();
    const isCut = cursor.isAtCut && !/\p{L}$/u.test(must(cursor.previous).text) && cursor.take('...');
    return { kind: isCut ? 'atomStart' : 'atom', value };
  }

  #number(): Shape {
    const cursor = this.#cursor;
    const sign = cursor.isAt('-') ? must(cursor.upcoming) : undefined;
    const digits = sign ? termTokenAfter(cursor.source, sign.end) : cursor.upcoming;
    if (digits?.kind === 'float' && digits.text.includes('...')) {
      const value = (cursor.take('-') ? '-' : '') + cursor.next().text;
      return { kind: 'digits', of: value.replace('...', '').includes('.') ? 'float' : 'integer', value };
    }
    const number = cursor.number();
    if (typeof number === 'bigint') return { kind: 'integer', value: String(number) };
    return { kind: 'float', value: Object.is(number, -0) ? '-0' : String(number) };
  }

  #variable(isSegment: boolean): Shape {
    const { text: name } = this.#cursor.next();
    const { value } = must(this.#bindings.find((binding) => binding.name === name));
    if (value !== undefined) return { kind: 'variable', name, bound: must(readTerm(value, [])) };
    // A segment is read as so many bits, and could not be held equal to another use of its variable.
    must(!this.#unbound.has(name) || !(isSegment || this.#unbound.get(name)));
    this.#unbound.set(name, isSegment);
    return { kind: 'variable', name, bound: undefined };
  }

  #string(): Shape {
    const { start, end } = must(this.#cursor.upcoming);
    const { characters, binary } = this.#cursor.string();
    if (binary) return { kind: 'bits', pattern: utf8Bits(characters) };
    const items = Array.from(
      characters,
      (text): Term => ({ kind: 'integer', value: String(text.codePointAt(0)), start, end, text }),
    );
    return { kind: 'list', items: this.#cursor.isAtCut ? items.concat(this.term()) : items };
  }

  #items(...enders: string[]): Term[] {
    return this.#cursor.separated(() => this.term(), ...enders);
  }

  #list(): Shape {
    const items = this.#items(']', '|');
    const tail = items.length > 0 && this.#cursor.take('|') ? this.term() : undefined;
    const unclosed = this.#cursor.close(']');
    if (!tail) return { kind: 'list', items: items.concat(unclosed) };
    if (tail.kind === 'list') return { kind: 'list', items: items.concat(tail.items), tail: tail.tail };
    return { kind: 'list', items: tail.kind === 'more' ? items.concat(tail) : items, tail: asOneTerm(tail) };
  }

  #entries(...arrows: string[]): Entries {
    let rest: More | undefined;
    const entry = (): Entry[] => {
      const key = this.term();
      if (arrows.some((arrow) => this.#cursor.take(arrow))) return [[asOneTerm(key), asOneTerm(this.term())]];
      rest = must(key.kind === 'more' && key);
      return [];
    };
    const entries = this.#cursor.separated(entry, '}').flat();
    const [unclosed] = this.#cursor.close('}');
    return { entries, rest: rest ?? unclosed };
  }

  /** The name of a native record may be a keyword, or start with a capital. */
  #recordName(): string {
    const { kind, text } = this.#cursor.next();
    return atomName(must(['atom', 'keyword', 'variable'].includes(kind) && text));
  }

  #record(): Shape {
    const place = must(this.#cursor.upcoming);
    const first = this.#recordName();
    const name = this.#cursor.take(':') ? `${first}:${this.#recordName()}` : first;
    must(this.#cursor.take('{'));
    const fields = this.#entries('=');
    const record = this.#records.find((known) => known.name === name);
    if (!record) return { kind: 'record', name, ...fields };
    const others = this.#records.filter((known) => known !== record);
    const values = fieldValues(record, fields, (text) => must(readTerm(text, others)));
    return { kind: 'tuple', items: [{ ...place, kind: 'atom', value: name }, ...values], fields };
  }

  #externalFun(): Shape {
    const module = this.#cursor.atom();
    must(this.#cursor.take(':'));
    const name = this.#cursor.atom();
    must(this.#cursor.take('/'));
    return { kind: 'fun', value: JSON.stringify([module, name, String(this.#cursor.number())]) };
  }
}

/** The term that starts at an offset, whatever follows it. */
export const readTermAt = (source: string, offset: number, scope: Scope): Term | undefined =>
  ifLiteral(() => new TermReader(source, offset, scope).term());

/** The term that all of a text is, apart from comments and a closing full stop. */
export function readTerm(text: string, records: RecordShape[], bindings?: Binding[]): Term | undefined {
  const term = readTermAt(text, 0, { records, bindings });
  const after = term && termTokenAfter(text, term.end);
  return !after || (after.kind === 'dot' && !termTokenAfter(text, after.end)) ? term : undefined;
}
