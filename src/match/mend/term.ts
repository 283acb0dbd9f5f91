import { scan } from '../../erlang/lexer.ts';
import {
  type Entries,
  type Entry,
  isString,
  isWildcard,
  partsOf,
  type RecordShape,
  subterms,
  type Term,
} from '../../erlang/term.ts';
import type { Leeway, Setting } from '../comparison.ts';
import { comparer } from '../same-value.ts';
import { align } from './align.ts';
import { hasWildcards, likeness } from './likeness.ts';
import { type Element, rewrite } from './rewrite.ts';

/** How far down a written term is looked for in one that has been wrapped, or the other way round. */
const maxWrapping = 3;

const hasComment = ({ text }: Term): boolean =>
  text.includes('%') && [...scan(text)].some(({ kind }) => kind === 'comment');

const itemsOf = (term: Term): Term[] | undefined =>
  'items' in term && !isString(term) && !('fields' in term) ? term.items.filter(({ text }) => text !== '') : undefined;

/** Rewrites the wrong parts of a written term, and keeps its wildcards, comments and layout. */
export class TermMender {
  readonly #leeway: Leeway;
  readonly #records: RecordShape[];
  readonly #keeps: (written: Term, real: Term) => boolean;
  readonly #agrees: (written: Term, real: Term) => boolean;

  constructor(leeway: Leeway, setting: Setting, records: RecordShape[]) {
    this.#leeway = leeway;
    this.#records = records;
    this.#keeps = comparer(leeway, setting);
    this.#agrees = (written, real) => leeway.identities.peek(() => comparer(leeway, setting)(written, real));
  }

  /** The text to put in the place of a written term. */
  mend(written: Term, real: Term): string {
    if (this.#keeps(written, real)) return written.text;
    if (!this.isWorthKeeping(written) && written.kind !== 'phrase') return this.#spell(real);
    if (written.kind === 'digits' && real.kind === written.of) return cutLike(written.value, real.text);
    return (
      this.#rewrapped(written, real) ?? this.#entries(written, real) ?? this.#items(written, real) ?? this.#spell(real)
    );
  }

  isWorthKeeping(written: Term): boolean {
    return hasWildcards(written) || hasComment(written) || this.#leeway.varies === true;
  }

  #spell({ text }: Term): string {
    return this.#leeway.identities.respell(text);
  }

  /** For `{_, 2}` that has become `{ok, {_, 2}}`, and the reverse. */
  #rewrapped(written: Term, real: Term): string | undefined {
    const saysEnough = (term: Term): boolean =>
      term.kind !== 'phrase' && hasWildcards(term) && !partsOf(term).every(isWildcard);
    const unwrapped = [...subterms(written, maxWrapping)].find((part) => saysEnough(part) && this.#keeps(part, real));
    if (unwrapped || !saysEnough(written)) return unwrapped?.text;
    const inner = [...subterms(real, maxWrapping)].find((part) => this.#keeps(written, part));
    const around = (from: number, to?: number): string => this.#leeway.identities.respell(real.text.slice(from, to));
    return inner && around(0, inner.start - real.start) + written.text + around(inner.end - real.start);
  }

  #items(written: Term, real: Term): string | undefined {
    const [items, others] = [itemsOf(written), isString(real) || !('items' in real) ? undefined : real.items];
    if (!items?.length || !others?.length || (written.kind === 'phrase') !== (real.kind === 'phrase')) return undefined;
    // What an open tail covers needs no mending.
    const isOpen =
      written.kind === 'list' && written.tail !== undefined && written.tail.text !== '...' && isWildcard(written.tail);
    const steps = align(
      items,
      isOpen && !items.some(({ kind }) => kind === 'more') ? others.slice(0, items.length) : others,
      {
        isGap: ({ kind }) => kind === 'more',
        score: (item, other) => likeness(item, other, this.#agrees),
      },
    );
    const elements = steps.flatMap(({ written: item, real: [other] }): Element[] => {
      if (item?.kind === 'more') return other || item.least === 0 ? [{ text: item.text, was: item }] : [];
      return other ? [{ text: item ? this.mend(item, other) : this.#spell(other), was: item, becomes: other }] : [];
    });
    const text = rewrite(written, items, elements, real);
    if (written.kind === real.kind) return text;
    return real.kind === 'list' ? `[${text.slice(1, -1)}]` : `{${text.slice(1, -1)}}`;
  }

  /** The fields of a real tuple, if it is the record that was written. */
  #fieldsOf(written: Term, real: Term): Entries | undefined {
    if (written.kind !== 'tuple' || real.kind !== 'tuple') return undefined;
    const [name, ...values] = real.items;
    const record = this.#records.find((known) => name?.kind === 'atom' && known.name === name.value);
    if (!record || record.fields.length !== values.length || !this.#agrees(written.items[0] ?? written, name ?? real))
      return undefined;
    const entries = values.flatMap((value, at): Entry[] => {
      const [field = '', mine = value] = [record.fields[at]?.name, written.items[at + 1]];
      const isShown = written.fields?.entries.some((entry) => entry[1] === mine) || !this.#agrees(mine, value);
      const text = /^[a-z]\w*$/.test(field) ? field : `'${field}'`;
      return isShown ? [[{ ...value, kind: 'atom', value: field, text }, value]] : [];
    });
    return { entries };
  }

  #entries(written: Term, real: Term): string | undefined {
    const fields = written.kind === 'tuple' ? written.fields : undefined;
    const mine = 'entries' in written ? written : fields;
    const others = fields ? this.#fieldsOf(written, real) : 'entries' in real && real.kind === written.kind && real;
    if (!mine || !others) return undefined;

    const unused = new Set(others.entries);
    const take = (wanted: (entry: Entry) => boolean): Entry | undefined => {
      for (const entry of unused) if (wanted(entry) && unused.delete(entry)) return entry;
      return undefined;
    };
    const sameKeys = mine.entries.map(([key]) => take(([other]) => this.#agrees(key, other)));
    // A key that is gone may have been renamed.
    const matches = mine.entries.map(
      ([, value], at) =>
        sameKeys[at] ?? (mine.rest ? undefined : take(([, other]) => likeness(value, other, this.#agrees) > 0.6)),
    );
    const ranges = mine.entries.map(([key, value]) => ({ start: key.start, end: value.end }));
    const elements = mine.entries.flatMap(([key, value], at): Element[] => {
      const match = matches[at];
      const arrow = written.text.slice(key.end - written.start, value.start - written.start);
      return match ? [{ text: this.mend(key, match[0]) + arrow + this.mend(value, match[1]), was: ranges[at] }] : [];
    });
    const arrow = written.kind === 'map' ? ' => ' : ' = ';
    const added = [...unused].map(([key, value]) => ({ text: this.#spell(key) + arrow + this.#spell(value) }));
    const rest =
      mine.rest && (fields || added.length > 0 || others.rest) ? [{ text: mine.rest.text, was: mine.rest }] : added;
    return rewrite(
      written,
      [...ranges, ...(mine.rest ? [mine.rest] : [])].sort((a, b) => a.start - b.start),
      [...elements, ...rest],
      real,
    );
  }
}

/** A real number with as many digits as were written before the `...`. */
function cutLike(written: string, real: string): string {
  const [mantissa = '', exponent] = real.split('e');
  const length = Math.max(written.indexOf('...'), mantissa.indexOf('.') + 2);
  return length < mantissa.length ? `${mantissa.slice(0, length)}...${exponent ? `e${exponent}` : ''}` : real;
}
