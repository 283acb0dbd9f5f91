import { scan } from '../../erlang/lexer.ts';
import type { RecordShape, Term } from '../../erlang/term.ts';
import type { Leeway, Setting } from '../comparison.ts';
import { comparer } from '../same-value.ts';
import { digits } from './digits.ts';
import { elements } from './elements.ts';
import { entries } from './entries.ts';
import { hasWildcards } from './likeness.ts';
import type { Mender, Way } from './mender.ts';
import { wrapping } from './wrapping.ts';

const ways: Way[] = [digits, wrapping, entries, elements];

/** Whether a written term has anything that the shell's text would lose. */
export const isWorthKeeping = (written: Term, { varies }: Leeway): boolean =>
  varies === true || hasWildcards(written) || [...scan(written.text)].some(({ kind }) => kind === 'comment');

/** The text of a written term with its wrong parts replaced. Its wildcards, comments and layout stay. */
export function mendTerm(
  whole: Term,
  realWhole: Term,
  leeway: Leeway,
  setting: Setting,
  records: RecordShape[] = [],
): string {
  const { identities } = leeway;
  const keeps = comparer(leeway, setting);
  const mender: Mender = {
    records,
    spell: (text) => identities.respell(text),
    agrees: (written, real) => identities.peek(() => comparer(leeway, setting)(written, real)),
    mend(written, real) {
      if (keeps(written, real)) return written.text;
      for (const way of isWorthKeeping(written, leeway) ? ways : []) {
        const text = way(written, real, mender);
        if (text !== undefined) return text;
      }
      return mender.spell(real.text);
    },
  };
  return mender.mend(whole, realWhole);
}
