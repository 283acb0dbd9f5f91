import type { RecordShape, Term } from '../../erlang/term.ts';

/** What each way of mending a term can ask for. */
export interface Mender {
  records: RecordShape[];
  /** The text to put in the place of a written term. */
  mend: (written: Term, real: Term) => string;
  /** Real text as the page should write it. */
  spell: (text: string) => string;
  /** Whether a written term is right. It pairs no pid and binds no variable. */
  agrees: (written: Term, real: Term) => boolean;
}

/** Gives the mended text, or undefined if the two terms are not of its kind. */
export type Way = (written: Term, real: Term, mender: Mender) => string | undefined;
