import type { Leeway, Rule, Setting } from '../comparison.ts';
import { kindOf } from '../identities.ts';

export const opaquesAgree = (
  written: string,
  real: string,
  { identities, varies }: Leeway,
  setting: Setting,
): boolean =>
  setting === 'printed' && !varies ? identities.pairPrinted(written, real) : identities.pair(written, real);

/** A pid, reference or port stands for one of its kind, the same all through a shell. `#Fun<...>` is any fun. */
export const identity: Rule = (written, real, { leeway, setting }) => {
  // In a string, as from `pid_to_list/1`, it is only text until the page has been given that pid.
  if (/^(?:<<)?".*<\d/.test(written.text) && leeway.identities.realText(written.text) === real.text) return true;
  if (written.kind !== 'opaque') return undefined;
  if (real.kind === 'opaque') return opaquesAgree(written.value, real.value, leeway, setting);
  return real.kind === 'fun' && kindOf(written.value) === 'fun';
};
