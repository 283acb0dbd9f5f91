import { withDotsApart } from '../../erlang/dots.ts';
import { isString, isWildcard, type Term } from '../../erlang/term.ts';
import { align } from './align.ts';
import { likeness } from './likeness.ts';
import type { Way } from './mender.ts';
import { type Element, rewrite } from './rewrite.ts';

const itemsOf = (term: Term): Term[] => ('items' in term && !isString(term) ? term.items : []);

const isGap = ({ kind }: Term): boolean => kind === 'more';

/** Dots on the last element stand for elements if there are more of those. */
function itemsToMend(written: Term, real: Term): Term[] {
  const items = 'fields' in written ? [] : itemsOf(written).filter(({ text }) => text !== '');
  const last = items.at(-1);
  const isLongerList = written.kind === 'list' && itemsOf(real).length > items.length && !items.some(isGap);
  const apart = last && isLongerList && withDotsApart(last);
  return apart ? [...items.slice(0, -1), ...apart] : items;
}

/** Tuples, lists and the words of an exception. Elements come and go around those that stay. */
export const elements: Way = (written, real, { agrees, mend, spell }) => {
  const items = itemsToMend(written, real);
  // What an open tail covers needs no mending.
  const hasOpenTail = written.kind === 'list' && written.tail && isWildcard(written.tail) && !items.some(isGap);
  const others = hasOpenTail ? itemsOf(real).slice(0, items.length) : itemsOf(real);
  if (items.length === 0 || others.length === 0 || (written.kind === 'phrase') !== (real.kind === 'phrase'))
    return undefined;

  const steps = align(items, others, { isGap, score: (item, other) => likeness(item, other, agrees) });
  const mended = steps.flatMap(({ written: item, real: [other] }): Element[] => {
    if (item?.kind === 'more') return other || item.least === 0 ? [{ text: item.text, was: item }] : [];
    return other ? [{ text: item ? mend(item, other) : spell(other.text), was: item, becomes: other }] : [];
  });
  const text = rewrite(written, items, mended, real);
  if (written.kind === real.kind) return text;
  return real.kind === 'list' ? `[${text.slice(1, -1)}]` : `{${text.slice(1, -1)}}`;
};
