import type { Range } from './lexer.ts';

export type Entry = [key: Term, value: Term];

/** A `...` among elements. In brackets that are never closed, it may stand for none. */
export type More = Range & { text: string; kind: 'more'; least: 0 | 1 };

export interface Entries {
  entries: Entry[];
  rest?: More | undefined;
}

export type Shape =
  | { kind: 'atom' | 'integer' | 'float' | 'opaque' | 'fun'; value: string }
  /** `_`, or a `...` in the place of exactly one term. */
  | { kind: 'any' }
  | Pick<More, 'kind' | 'least'>
  /** A number with `...` among its digits. */
  | { kind: 'digits'; of: 'integer' | 'float'; value: string }
  /** An atom that breaks off at a `...`. */
  | { kind: 'atomStart'; value: string }
  | { kind: 'variable'; name: string; bound: Term | undefined }
  /** A known record is its tuple, and `fields` are those that were written. */
  | { kind: 'tuple'; items: Term[]; fields?: Entries }
  | { kind: 'list'; items: Term[]; tail?: Term | undefined }
  /** No value: the words and terms of an exception, or the arguments of a call in it. */
  | { kind: 'phrase'; items: Term[] }
  | ({ kind: 'map' } & Entries)
  /** A record that the shell has no definition of, such as a native one. */
  | ({ kind: 'record'; name: string } & Entries)
  /** Bits as `0` and `1`, with `?` for any bit, `*` for any number of them and `+` for any number of bytes. */
  | { kind: 'bits'; pattern: string };

/** A value as a page or the shell writes it, with the stretch of text that it was read from. */
export type Term = Range & { text: string } & Shape;

export interface RecordShape {
  name: string;
  fields: { name: string; default: string }[];
}

/** A variable, and the text of its value if the shell has bound it. */
export interface Binding {
  name: string;
  value?: string | undefined;
}

/** Where only one term can stand, a `...` is as good as `_`. */
export const asOneTerm = (term: Term): Term => (term.kind === 'more' ? { ...term, kind: 'any' } : term);

export const isString = (term: Term): boolean => term.kind === 'list' && /^["~]/.test(term.text);

/** The terms directly inside a term. */
export function partsOf(term: Term): Term[] {
  if ('entries' in term) return [...term.entries.flat(), ...(term.rest ? [term.rest] : [])];
  if (term.kind === 'list' && term.tail) return [...term.items, term.tail];
  return 'items' in term ? term.items : [];
}

export const contains = (term: Term, test: (part: Term) => boolean): boolean =>
  test(term) || partsOf(term).some((part) => contains(part, test));

/** A term, then those inside it down to some depth. */
export function* subterms(term: Term, depth: number): Generator<Term> {
  yield term;
  if (depth > 0 && !isString(term)) for (const part of partsOf(term)) yield* subterms(part, depth - 1);
}

/** Whether a term stands for other things than itself. In what the shell prints, that is where it is cut short. */
export const isWildcard = (term: Term): boolean =>
  term.kind === 'bits'
    ? /[*+?]/.test(term.pattern)
    : ['any', 'more', 'digits', 'atomStart', 'variable'].includes(term.kind);

/** A text that only equal terms share, if the term has no wildcard. */
export function fingerprint(term: Term): string | undefined {
  const print = (part: Term): string => {
    if ('entries' in part) {
      const entries = part.entries.map((entry) => entry.map(print).join('=')).sort();
      return `${part.kind === 'record' ? part.name : ''}#{${entries}}`;
    }
    if ('items' in part)
      return `${part.kind}(${part.items.map(print)}|${'tail' in part && part.tail ? print(part.tail) : ''})`;
    return `${part.kind} ${'value' in part ? JSON.stringify(part.value) : 'pattern' in part && part.pattern}`;
  };
  return contains(term, isWildcard) ? undefined : print(term);
}
