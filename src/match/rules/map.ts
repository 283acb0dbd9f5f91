import { type Entry, fingerprint } from '../../erlang/term.ts';
import type { Comparison, Rule } from '../comparison.ts';
import { bindsNames } from '../elements.ts';

/** Gives each written entry a real one of its own: by its key where that is exact, else by trying. */
function entriesAgree(written: Entry[], real: Entry[], comparison: Comparison): boolean {
  const agree = ([key, value]: Entry, [realKey, realValue]: Entry): boolean =>
    comparison.agrees(key, realKey) && comparison.agrees(value, realValue);
  const byKey = new Map(real.map((entry) => [fingerprint(entry[0]), entry]));
  const taken = new Set<Entry>();
  const loose: Entry[] = [];
  for (const entry of written) {
    const key = bindsNames(entry[0]) ? undefined : fingerprint(entry[0]);
    const match = byKey.get(key);
    if (key === undefined) loose.push(entry);
    else if (!match || taken.has(match) || !agree(entry, match)) return false;
    else taken.add(match);
  }

  // Entries are mostly written in the shell's order, so each search starts where the last one ended.
  function* candidates(entry: Entry, index: number, from: number): Generator<() => boolean> {
    for (let at = from; at < from + real.length; at++) {
      const candidate = real[at % real.length];
      if (!candidate || taken.has(candidate)) continue;
      taken.add(candidate);
      yield () => agree(entry, candidate) && assign(index + 1, at + 1);
      taken.delete(candidate);
    }
  }
  const assign = (index: number, from: number): boolean => {
    const entry = loose[index];
    return !entry || comparison.choose(() => candidates(entry, index, from));
  };
  return assign(0, 0);
}

/** A map lists every key in any order, or leaves some to a `...`. So does a record that the shell does not know. */
export const map: Rule = (written, real, comparison) => {
  if (!('entries' in written)) return undefined;
  if (!('entries' in real) || real.kind !== written.kind) return false;
  if (written.kind === 'record' && real.kind === 'record' && written.name !== real.name) return false;
  const surplus = real.entries.length + (real.rest ? 1 : 0) - written.entries.length;
  const isEnough = written.rest ? surplus >= written.rest.least : surplus === 0 && !real.rest;
  return isEnough && entriesAgree(written.entries, real.entries, comparison);
};
