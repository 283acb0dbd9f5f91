import type { Entries, Entry, Term } from '../../erlang/term.ts';
import { likeness } from './likeness.ts';
import type { Mender, Way } from './mender.ts';
import { type Element, rewrite } from './rewrite.ts';

/** From this likeness on, a value under a new key is taken for the written one, renamed. */
const renamed = 0.6;

/** The fields of a real tuple that the page has to show, if it is the record that was written. */
function fieldsToShow(written: Term & { kind: 'tuple' }, real: Term, { records, agrees }: Mender): Entries | undefined {
  const [name, ...values] = real.kind === 'tuple' ? real.items : [];
  const record = records.find((known) => name?.kind === 'atom' && known.name === name.value);
  if (!name || record?.fields.length !== values.length || !agrees(written.items[0] ?? written, name)) return undefined;
  const shown = new Set(written.fields?.entries.map(([, value]) => value));
  const entries = values.flatMap((value, at): Entry[] => {
    const [field = '', mine = value] = [record.fields[at]?.name, written.items[at + 1]];
    const key: Term = { ...value, kind: 'atom', value: field, text: /^[a-z]\w*$/.test(field) ? field : `'${field}'` };
    return shown.has(mine) || !agrees(mine, value) ? [[key, value]] : [];
  });
  return { entries };
}

function sides(written: Term, real: Term, mender: Mender): (Entries | undefined)[] {
  if (written.kind === 'tuple' && written.fields) return [written.fields, fieldsToShow(written, real, mender)];
  return 'entries' in written && 'entries' in real && real.kind === written.kind ? [written, real] : [];
}

/** Maps and records. The written keys keep their order, and new ones come last unless a `...` covers them. */
export const entries: Way = (written, real, mender) => {
  const { agrees, mend, spell } = mender;
  const [mine, others] = sides(written, real, mender);
  if (!mine || !others) return undefined;

  const unused = new Set(others.entries);
  const take = (wanted: (entry: Entry) => boolean): Entry | undefined => {
    for (const entry of unused) if (wanted(entry) && unused.delete(entry)) return entry;
    return undefined;
  };
  const byText = new Map(others.entries.map((entry) => [entry[0].text, entry]));
  const sameKeys = mine.entries.map(([key]) => {
    const entry = key.kind === 'opaque' ? undefined : byText.get(key.text);
    return entry && unused.delete(entry) ? entry : take(([other]) => agrees(key, other));
  });

  const places = mine.entries.map(([key, value]) => ({ start: key.start, end: value.end }));
  const kept = mine.entries.flatMap(([key, value], at): Element[] => {
    const match = sameKeys[at] ?? take(([, other]) => !mine.rest && likeness(value, other, agrees) > renamed);
    const arrow = written.text.slice(key.end - written.start, value.start - written.start);
    return match ? [{ text: mend(key, match[0]) + arrow + mend(value, match[1]), was: places[at] }] : [];
  });
  const arrow = written.kind === 'map' ? ' => ' : ' = ';
  const added = [...unused].map(([key, value]) => ({ text: spell(key.text + arrow + value.text) }));
  const { rest } = mine;
  const isRestNeeded = rest && (written.kind === 'tuple' || added.length > 0 || others.rest);
  const old = [...places, ...(rest ? [rest] : [])].sort((a, b) => a.start - b.start);
  return rewrite(written, old, [...kept, ...(isRestNeeded ? [{ text: rest.text, was: rest }] : added)], real);
};
