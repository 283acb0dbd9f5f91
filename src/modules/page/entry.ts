import { filled } from '../../book/filled.ts';
import type { Labels } from '../../book/languages/english.ts';
import type { Problem } from '../../results.ts';
import { codeSpan, encodeFragment, fenced, quotedAtom } from '../markdown.ts';
import {
  anchorOf,
  type Documentation,
  type Entry,
  joinBlocks,
  type Line,
  linesAt,
  type Module,
  trimLines,
} from '../model.ts';
import { firstSentence } from './first-sentence.ts';
import { fitted } from './fit.ts';
import { deprecation, equivalence, since } from './notes.ts';
import { withInnerRecords } from './records.ts';

export const reasonIn = ({ deprecated }: Documentation, problems: Problem[]): Line[] | undefined =>
  deprecated && fitted(trimLines(deprecated), 5, problems);

const linkTo = (entry: Entry): string =>
  `[${codeSpan(entry.signature)}](#${encodeFragment(anchorOf(entry.kind, entry))})`;

export function summaryItem(entry: Entry, { entries }: Module, labels: Labels): Line {
  const sentence = firstSentence(entry.documentation.lines) ?? equivalence(entry, entries, labels)[0];
  const words = [entry.documentation.deprecated && `*${labels.deprecated}.*`, sentence?.text].filter(Boolean).join(' ');
  const { file, line } = sentence ?? entry.place;
  return { file, line, isEdoc: sentence?.isEdoc, isRepeat: true, text: `- ${linkTo(entry)}${words && ` – ${words}`}` };
}

/** An entry's spec or type. The fields of a record are shown at the first entry that names it, which `homes` notes. */
function declarationLines(entry: Entry, { records }: Module, homes: Map<string, Entry>, labels: Labels): Line[] {
  const { place, declaration } = entry;
  if (!declaration) return [];
  const pointers = [...new Set(entry.records)].flatMap((name) => {
    const home = homes.get(name);
    return home ? filled(labels.fieldsAt, { record: codeSpan(`#${quotedAtom(name)}{}`), entry: linkTo(home) }) : [];
  });
  const own = withInnerRecords(entry.records, records, 'inTypes').filter(({ name }) => !homes.has(name));
  for (const { name } of own) homes.set(name, entry);
  const code = [declaration, ...own.map((record) => record.declaration)].join('\n\n');
  return joinBlocks([
    fenced(linesAt(place, code), 'erlang declaration', place),
    pointers.flatMap((text) => linesAt(place, text)),
  ]);
}

export function entryLines(
  entry: Entry,
  module: Module,
  homes: Map<string, Entry>,
  labels: Labels,
  problems: Problem[],
): Line[] {
  const { place, documentation } = entry;
  const anchor = anchorOf(entry.kind, entry).replace(/[}\\\s]/g, '\\$&');
  return joinBlocks([
    linesAt(place, `### ${codeSpan(entry.signature)} {: #${anchor} .entry}`),
    declarationLines(entry, module, homes, labels),
    entry.isOptional ? linesAt(place, labels.optional) : [],
    since(documentation, place, labels),
    deprecation(reasonIn(documentation, problems), place, labels),
    equivalence(entry, module.entries, labels),
    fitted(documentation.lines, 4, problems),
  ]);
}
