import { withDotsApart, withDotsJoined } from '../../erlang/dots.ts';
import { type Entries, isString, type Term } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';
import { list } from './list.ts';
import { map } from './map.ts';
import { tuple } from './tuple.ts';

type Brackets = Term & { items: Term[] };

/** In a tuple each place has its meaning, and a float's dots are mostly digits, so those are elements only at the end. */
const mayBeElements = ({ kind, items }: Brackets, item: Term): boolean =>
  (kind === 'list' && (item.kind !== 'digits' || item.of === 'integer')) ||
  (kind !== 'phrase' && item === items.findLast(({ text }) => text !== ''));

/** The elements, with the spaced dots as part of the one before them, or else with the last unspaced dots as elements. */
function otherItems(written: Brackets): Term[] | undefined {
  const { items } = written;
  // `[1 ... 9]` is only a range.
  const joinedAt = (at: number): Term | undefined =>
    items[at]?.kind === 'integer' ? undefined : withDotsJoined(items[at], items[at + 1], written);
  if (items.some((_, at) => joinedAt(at)))
    return items.flatMap((item, at) => (joinedAt(at - 1) ? [] : (joinedAt(at) ?? item)));
  const at = items.findLastIndex((item) => withDotsApart(item) && mayBeElements(written, item));
  const apart = items[at] && withDotsApart(items[at]);
  return apart && items.toSpliced(at, 1, ...apart);
}

function otherEntries({ entries, rest }: Entries, written: Term): Entries | undefined {
  const at = entries.findLastIndex(([key]) => !rest || key.start < rest.start);
  const [key, value] = entries[at] ?? [];
  if (!key || !value) return undefined;
  const [other, dots, after] = rest ? [withDotsJoined(value, rest, written)] : (withDotsApart(value) ?? []);
  if (!other || after) return undefined;
  return { entries: entries.with(at, [key, other]), rest: dots?.kind === 'more' ? dots : undefined };
}

/** The tuple of a known record, where the dots on its last value stand for the fields that are not written. */
function otherFields(written: Brackets, fields: Entries): Term[] | undefined {
  const { entries, rest } = otherEntries(fields, written) ?? {};
  if (!rest || written.items.length <= fields.entries.length + 1) return undefined;
  const values = new Map(fields.entries.map(([, value], at) => [value, entries?.[at]?.[1]]));
  return written.items.map((item, at) => (at === 0 ? item : (values.get(item) ?? { ...rest, kind: 'any' })));
}

function otherReading(written: Term): Term | undefined {
  if ('entries' in written) {
    const entries = otherEntries(written, written);
    return entries && { ...written, ...entries };
  }
  if (!('items' in written) || isString(written)) return undefined;
  const items = 'fields' in written && written.fields ? otherFields(written, written.fields) : otherItems(written);
  return items && { ...written, items };
}

/** With no comma before it, a `...` stands for more of the element before it, or else for more elements. */
export const looseDots: Rule = (written, real, comparison) => {
  const other = otherReading(written);
  const check = (reading: Term) => (): boolean => [tuple, list, map].some((rule) => rule(reading, real, comparison));
  return other && comparison.choose(() => [written, other].map(check).values());
};
