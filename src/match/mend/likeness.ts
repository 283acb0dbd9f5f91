import { contains, isString, isWildcard, partsOf, subterms, type Term } from '../../erlang/term.ts';

export const hasWildcards = (term: Term): boolean => contains(term, isWildcard);

/** How likely a value is to be another on the next run, from 0 to 1. */
function volatility(term: Term): number {
  if (term.kind === 'atom') return 0;
  if (term.kind === 'integer') return term.value.length > 3 ? 1 : 0.4;
  if (isString(term) || term.kind === 'bits') return 0.6;
  if (term.kind === 'float' || term.kind === 'opaque') return 1;
  return 0.9 * partsOf(term).reduce((most, part) => Math.max(most, volatility(part)), 0);
}

/** How well a written element would take the place of a real one, from 0 to 1. A `_` goes where it is needed most. */
export function likeness(written: Term, real: Term, agrees: (written: Term, real: Term) => boolean): number {
  if (written.kind === 'any' || (written.kind === 'variable' && !written.bound)) return 0.5 + 0.4 * volatility(real);
  if (agrees(written, real)) return 1;
  const isAlike = (other: Term): boolean =>
    other.kind === written.kind && partsOf(other)[0]?.text === partsOf(written)[0]?.text;
  if (!hasWildcards(written)) return isAlike(real) ? 0.2 : 0;
  return [...subterms(real, 1)].some(isAlike) ? 0.8 : 0.5 * volatility(real);
}
