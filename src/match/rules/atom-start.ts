import type { Rule } from '../comparison.ts';

/** After an atom that does not end in a letter, as in `ship@...`, a `...` stands for more of its name. */
export const atomStart: Rule = (written, real) => {
  if (written.kind !== 'atomStart') return undefined;
  return real.kind === 'atom' && real.value.length > written.value.length && real.value.startsWith(written.value);
};
