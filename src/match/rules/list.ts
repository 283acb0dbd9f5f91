import type { Term } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';
import { elementsAgree } from '../elements.ts';

type List = Term & { kind: 'list' };

const tailAfter = (list: List, count: number): Term =>
  count === list.items.length && list.tail ? list.tail : { ...list, items: list.items.slice(count) };

/** Lists agree element by element, and then by their tails. A string is the list of its characters. */
export const list: Rule = (written, real, comparison) => {
  if (written.kind !== 'list') return undefined;
  if (real.kind !== 'list') return false;
  const { items, tail } = written;
  // The shell writes `[...]` for an improper list too, and `|...]` tells nothing about the tail.
  if (!tail)
    return (
      (!real.tail || real.tail.kind === 'any' || written.text === '[...]') &&
      elementsAgree(items, real.items, comparison)
    );
  if (tail.kind === 'any') {
    // The dots of `[a|...]` must stand for something, and an improper tail is enough.
    const known =
      real.tail && real.tail.kind !== 'any' && items.at(-1)?.start === tail.start ? items.slice(0, -1) : items;
    return elementsAgree([...known, { ...tail, kind: 'more', least: 0 }], real.items, comparison);
  }

  const splitsAt = (count: number): boolean =>
    elementsAgree(items, real.items.slice(0, count), comparison) && comparison.agrees(tail, tailAfter(real, count));
  if (tail.kind !== 'variable') return splitsAt(real.items.length);
  if (!items.some(({ kind }) => kind === 'more')) return splitsAt(items.length);
  return comparison.choose(function* () {
    for (let count = real.items.length; count > 0; count--) yield () => splitsAt(count);
  });
};
