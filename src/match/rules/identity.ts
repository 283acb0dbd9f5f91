import type { Rule } from '../comparison.ts';
import { kindOf } from '../identities.ts';

/** A pid, reference or port stands for one of its kind, the same all through a shell. `#Fun<...>` is any fun. */
export const identity: Rule = (written, real, { leeway }) => {
  // In a string, as from `pid_to_list/1`, it is only text until the page has been given that pid.
  if (/^(?:<<)?".*<\d/.test(written.text) && leeway.identities.realText(written.text) === real.text) return true;
  if (written.kind !== 'opaque') return undefined;
  if (real.kind === 'opaque') return leeway.identities.pair(written.value, real.value);
  return real.kind === 'fun' && kindOf(written.value) === 'fun';
};
