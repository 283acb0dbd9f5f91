import { fingerprint } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';

/** A variable stands for its value if the shell has bound it, and otherwise for one term, the same each time. */
export const variable: Rule = (written, real, comparison) => {
  if (written.kind !== 'variable') return undefined;
  const value = fingerprint(real);
  if (!written.bound) return comparison.bind(written.name, value);
  return value !== undefined && value === fingerprint(written.bound);
};
