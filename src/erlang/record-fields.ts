import { asOneTerm, type Entries, type RecordShape, type Term } from './term.ts';
import { must } from './term-cursor.ts';

/** The value of each field of a record, in order: the written one, else a wildcard or the default. */
export function fieldValues({ fields }: RecordShape, { entries, rest }: Entries, read: (text: string) => Term): Term[] {
  const nameOf = (key: Term): string => (key.kind === 'any' ? '_' : must(key.kind === 'atom' && key.value));
  const given = new Map(entries.map(([key, value]) => [nameOf(key), value]));
  must(given.size === entries.length && given.size + (rest?.least ?? 0) <= fields.length + Number(given.has('_')));
  must([...given.keys()].every((key) => key === '_' || fields.some(({ name }) => name === key)));
  return fields.map(
    (field) => given.get(field.name) ?? given.get('_') ?? (rest ? asOneTerm(rest) : read(field.default)),
  );
}
