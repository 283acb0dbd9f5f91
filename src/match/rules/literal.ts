import type { Rule } from '../comparison.ts';

/** Atoms, numbers and external funs must be exactly equal, however they are spelled. */
export const literal: Rule = (written, real) =>
  'value' in written ? real.kind === written.kind && real.value === written.value : undefined;
