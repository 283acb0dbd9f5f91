import { withDotsApart, withDotsJoined } from '../../erlang/dots.ts';
import { isString, type Term } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';
import { list } from './list.ts';
import { tuple } from './tuple.ts';

type Brackets = Term & { items: Term[] };

/** In a tuple each place has its meaning, and nobody counts in floats, so there only the last dots can be elements. */
const mayBeElements = ({ kind, items }: Brackets, item: Term): boolean =>
  kind !== 'phrase' && (item === items.at(-1) || (kind === 'list' && item.kind === 'digits' && item.of === 'integer'));

/** The elements, with the last `...` that can be read in another way read so. */
function otherReading(written: Brackets): Term[] | undefined {
  const { items } = written;
  for (let at = items.length - 1; at >= 0; at--) {
    const item = items[at];
    const joined = withDotsJoined(item, items[at + 1], written);
    if (joined) return items.toSpliced(at, 2, joined);
    const apart = item && mayBeElements(written, item) && withDotsApart(item);
    if (apart) return items.toSpliced(at, 1, ...apart);
  }
  return undefined;
}

/** With no comma before it, a `...` stands for more of the element before it, or else for more elements. */
export const looseDots: Rule = (written, real, comparison) => {
  if (!('items' in written) || 'fields' in written || isString(written)) return undefined;
  const items = otherReading(written);
  const plain = written.kind === 'list' ? list : tuple;
  const check = (reading: Term) => (): boolean => plain(reading, real, comparison) === true;
  return items && comparison.choose(() => [written, { ...written, items }].map(check).values());
};
