import { contains, type Term } from '../erlang/term.ts';
import type { Comparison } from './comparison.ts';

/** Elements that follow each other, and how many must lie between them and those before. */
interface Run {
  gap: number;
  items: Term[];
}

/** Whether comparing a term may settle what a variable, pid, reference or port stands for. */
export const bindsNames = (term: Term): boolean =>
  contains(term, ({ kind }) => kind === 'variable' || kind === 'opaque');

function runsOf(written: Term[]): Run[] {
  const runs: Run[] = [{ gap: 0, items: [] }];
  for (const item of written) {
    if (item.kind === 'more') runs.push({ gap: item.least, items: [] });
    else runs.at(-1)?.items.push(item);
  }
  return runs;
}

/** Compares the elements of one pair of brackets. A `...` takes elements of these brackets, and of no others. */
export function elementsAgree(written: Term[], real: Term[], comparison: Comparison): boolean {
  const fitsAt = ({ items }: Run, start: number): boolean =>
    items.every((item, offset) => {
      const other = real[start + offset];
      // A `...` of the shell's hides how many elements there are, so not even `_` agrees with it.
      return other !== undefined && other.kind !== 'more' && comparison.agrees(item, other);
    });

  const [first = { gap: 0, items: [] }, ...middle] = runsOf(written);
  const last = middle.pop();
  if (!last) return first.items.length === real.length && fitsAt(first, 0);
  const lastStart = real.length - last.items.length;

  function* places(run: Run, index: number, from: number): Generator<() => boolean> {
    for (let start = from + run.gap; start + run.items.length <= lastStart; start++)
      yield () => fitsAt(run, start) && placeFrom(index + 1, start + run.items.length);
  }

  // The earliest place for a run leaves the most room for the others. Only one that binds names may need a later one.
  const placeFrom = (firstIndex: number, offset: number): boolean => {
    let from = offset;
    for (let index = firstIndex; ; index++) {
      const run = middle[index];
      if (!run) return from + last.gap <= lastStart;
      if (run.items.some(bindsNames)) return comparison.choose(() => places(run, index, from));
      from += run.gap;
      while (from <= lastStart && !comparison.holds(() => fitsAt(run, from))) from++;
      from += run.items.length;
    }
  };
  return fitsAt(first, 0) && fitsAt(last, lastStart) && placeFrom(0, first.items.length);
}
