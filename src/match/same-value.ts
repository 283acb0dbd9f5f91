import type { Term } from '../erlang/term.ts';
import { bitsAgree } from './bits.ts';
import { type Identities, kindOf } from './identities.ts';

type Entry = [key: Term, value: Term];

/** Whether the real value is the written one (`=:=`), with `_` and `...` for any part. */
export function sameValue(written: Term, real: Term, identities: Identities): boolean {
  return identities.attempt(() => agrees(written, real, identities));
}

function agrees(written: Term, real: Term, identities: Identities): boolean {
  switch (written.kind) {
    case 'any':
    case 'more':
      return true;
    case 'opaque':
      return real.kind === 'opaque'
        ? identities.pair(written.value, real.value)
        : real.kind === 'fun' && kindOf(written.value) === 'fun';
    case 'bits':
      return real.kind === 'bits' && bitsAgree(written.pattern, real.pattern);
    case 'tuple':
      return real.kind === 'tuple' && itemsAgree(written.items, real.items, identities);
    case 'list':
      return real.kind === 'list' && listsAgree(written, real, identities);
    case 'map':
    case 'record':
      return (
        real.kind === written.kind &&
        (written.kind === 'map' || (real.kind === 'record' && real.name === written.name)) &&
        (written.open
          ? real.open || real.entries.length > written.entries.length
          : !real.open && real.entries.length === written.entries.length) &&
        entriesAgree(written.entries, real.entries, identities)
      );
    default:
      return real.kind === written.kind && real.value === written.value;
  }
}

function listsAgree(written: Term & { kind: 'list' }, real: Term & { kind: 'list' }, identities: Identities): boolean {
  if (written.tail?.kind === 'any') {
    const isOpen = written.items.some(({ kind }) => kind === 'more');
    const exact = (): boolean =>
      itemsAgree(written.items, real.items.slice(0, isOpen ? undefined : written.items.length), identities);
    return (
      identities.attempt(exact) ||
      (isOpen && itemsAgree([...written.items, { ...written.tail, kind: 'more' }], real.items, identities))
    );
  }
  const tailsAgree =
    written.tail && real.tail ? agrees(written.tail, real.tail, identities) : written.tail === real.tail;
  return tailsAgree && itemsAgree(written.items, real.items, identities);
}

/** Each `...` takes at least one element, and as few as it can. */
function itemsAgree(written: Term[], real: Term[], identities: Identities): boolean {
  const runs: Term[][] = [[]];
  for (const item of written) {
    if (item.kind === 'more') runs.push([]);
    else runs.at(-1)?.push(item);
  }
  const fitsAt = (run: Term[], start: number): boolean =>
    identities.attempt(() =>
      run.every((item, offset) => {
        const other = real[start + offset];
        // A `...` of the shell's hides how many elements there are, so not even `_` agrees with it.
        return other !== undefined && other.kind !== 'more' && agrees(item, other, identities);
      }),
    );

  const [first = [], ...rest] = runs;
  const last = rest.pop();
  if (!fitsAt(first, 0)) return false;
  if (!last) return first.length === real.length;
  let from = first.length + 1;
  for (const run of rest) {
    while (from < real.length && !fitsAt(run, from)) from++;
    from += run.length + 1;
  }
  return real.length - last.length >= from && fitsAt(last, real.length - last.length);
}

/** A text that only equal terms share, if the term has no wildcard and nothing that goes by kind. */
export function fingerprint(term: Term): string | undefined {
  const all = (terms: Term[]): string | undefined => {
    const prints = terms.map(fingerprint);
    return prints.includes(undefined) ? undefined : `${term.kind}(${prints.join()})`;
  };
  if (term.kind === 'tuple' || (term.kind === 'list' && !term.tail)) return all(term.items);
  if (term.kind === 'bits') return /[*+?]/.test(term.pattern) ? undefined : `bits ${term.pattern}`;
  return 'value' in term && term.kind !== 'opaque' ? `${term.kind} ${JSON.stringify(term.value)}` : undefined;
}

/** Gives each written entry a real one of its own: by its key where that is exact, else by trying. */
function entriesAgree(written: Entry[], real: Entry[], identities: Identities): boolean {
  const free = new Set(real);
  const byKey = new Map(real.map((entry) => [fingerprint(entry[0]), entry]));
  const loose: Entry[] = [];
  for (const entry of written) {
    const key = fingerprint(entry[0]);
    const match = byKey.get(key);
    if (key === undefined) loose.push(entry);
    else if (!match || !free.delete(match) || !agrees(entry[1], match[1], identities)) return false;
  }

  // Many loose keys that nearly fit could be tried in endless orders.
  let tries = 100_000;
  const assign = (index: number): boolean => {
    const entry = loose[index];
    if (!entry) return true;
    return [...free].some(
      (candidate) =>
        tries-- > 0 &&
        identities.attempt(() => {
          if (!agrees(entry[0], candidate[0], identities) || !agrees(entry[1], candidate[1], identities)) return false;
          free.delete(candidate);
          if (assign(index + 1)) return true;
          free.add(candidate);
          return false;
        }),
    );
  };
  return loose.length <= 1000 && assign(0);
}
