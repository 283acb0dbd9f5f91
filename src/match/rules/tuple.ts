import type { Rule } from '../comparison.ts';
import { elementsAgree } from '../elements.ts';

/** Tuples agree element by element. So do known records, and the words and terms of an exception. */
export const tuple: Rule = (written, real, comparison) => {
  if (written.kind !== 'tuple' && written.kind !== 'phrase') return undefined;
  return real.kind === written.kind && elementsAgree(written.items, real.items, comparison);
};
