import type { Range } from './lexer.ts';

/** A value as a page or the shell writes it, with the stretch of text that it was read from. */
export type Term = Range &
  (
    | { kind: 'atom' | 'integer' | 'float' | 'opaque' | 'fun'; value: string }
    /** `_`, or a `...` in the place of one element. */
    | { kind: 'any' }
    /** A `...` among elements: one or more of them. */
    | { kind: 'more' }
    | { kind: 'tuple'; items: Term[] }
    | { kind: 'list'; items: Term[]; tail?: Term }
    | { kind: 'map'; entries: [Term, Term][]; open: boolean }
    /** A record that the shell has no definition of, such as a native one. */
    | { kind: 'record'; name: string; entries: [Term, Term][]; open: boolean }
    /** Bits as `0` and `1`, with `?` for any bit, `*` for any number of them and `+` for any number of bytes. */
    | { kind: 'bits'; pattern: string }
  );
