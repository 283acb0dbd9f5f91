import type { Rule } from '../comparison.ts';

/** `_` stands for any one term, and so does a `...` that is not among elements. */
export const wildcard: Rule = ({ kind }) => (kind === 'any' || kind === 'more' ? true : undefined);
