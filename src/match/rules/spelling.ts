import { isString, isWildcard, partsOf, type Term } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';

const hasOwnSpelling = (term: Term): boolean =>
  isString(term)
    ? !partsOf(term).some(isWildcard)
    : term.text === '_' || (['atom', 'integer', 'float', 'fun', 'bits'].includes(term.kind) && !isWildcard(term));

// Only a list of bytes is wrapped, and no string has a line end in it.
const unwrapped = ({ text }: Term): string => text.replace(/\n\s*/g, '');

/** Printed text is about how a term looks, so there `"a"` is not `[97]`, and `_` is only itself. */
export const spelling: Rule = (written, real, { setting }) => {
  if (setting !== 'printed') return undefined;
  // A program may print dots itself.
  if ((real.kind === 'digits' || real.kind === 'atomStart') && written.text === real.text) return true;
  if (hasOwnSpelling(written)) return unwrapped(written) === unwrapped(real);
  return written.kind === 'list' && isString(written) !== isString(real) ? false : undefined;
};
