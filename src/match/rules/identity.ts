import type { Rule } from '../comparison.ts';
import { kindOf } from '../identities.ts';

/** A pid, reference or port stands for one of its kind, the same all through a shell. `#Fun<...>` is any fun. */
export const identity: Rule = (written, real, { leeway }) => {
  if (written.kind !== 'opaque') return undefined;
  if (real.kind === 'opaque') return leeway.identities.pair(written.value, real.value);
  return real.kind === 'fun' && kindOf(written.value) === 'fun';
};
