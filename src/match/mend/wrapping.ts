import { isWildcard, partsOf, subterms, type Term } from '../../erlang/term.ts';
import { hasWildcards } from './likeness.ts';
import type { Way } from './mender.ts';

/** How far down one term is looked for in the other. */
const maxDepth = 3;

const isRecognisable = (term: Term): boolean =>
  term.kind !== 'phrase' && hasWildcards(term) && !partsOf(term).every(isWildcard);

/** For `{_, 2}` that has become `{ok, {_, 2}}`, and the reverse. */
export const wrapping: Way = (written, real, { agrees, mend, spell }) => {
  const unwrapped = [...subterms(written, maxDepth)].find((part) => isRecognisable(part) && agrees(part, real));
  if (unwrapped) return mend(unwrapped, real);
  const inner = isRecognisable(written) && [...subterms(real, maxDepth)].find((part) => agrees(written, part));
  if (!inner) return undefined;
  const [before, after] = [real.text.slice(0, inner.start - real.start), real.text.slice(inner.end - real.start)];
  return spell(before) + mend(written, inner) + spell(after);
};
