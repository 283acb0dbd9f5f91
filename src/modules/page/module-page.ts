import type { ModuleOutline, Page } from '../../book/page.ts';
import type { Problem } from '../../results.ts';
import { codeSpan, encodeFragment, escapeText, fenced } from '../markdown.ts';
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
import type { Kind } from '../wire.ts';
import { firstSentence, plainText } from './first-sentence.ts';
import { fitted } from './fit.ts';
import { deprecation, equivalence, since } from './notes.ts';
import { originsOf, type PageLine } from './origins.ts';

interface Section {
  title: string;
  entries: Entry[];
}

const titles: Record<Kind, string> = { type: 'Types', callback: 'Callbacks', function: 'Functions' };
const rankOf = ({ kind }: Entry): number => Object.keys(titles).indexOf(kind);

const inOrder = (a: Entry, b: Entry): number =>
  rankOf(a) - rankOf(b) || Number(a.name > b.name) - Number(a.name < b.name) || a.arity - b.arity;

/** Types, callbacks, then functions. Groups follow their kind, in the order in which the module first names them. */
function sectionsOf(entries: Entry[]): Section[] {
  const groups = new Map(Object.values(titles).map((title): [string, Entry[]] => [title, []]));
  for (const entry of entries) {
    const title = entry.documentation.group?.replace(/\s+/g, ' ').trim() || titles[entry.kind];
    groups.get(title)?.push(entry) ?? groups.set(title, [entry]);
  }
  const rank = (section: Section): number => Math.max(...section.entries.map(rankOf));
  return [...groups]
    .map(([title, own]) => ({ title: escapeText(title), entries: own.sort(inOrder) }))
    .filter((section) => section.entries.length > 0)
    .sort((a, b) => rank(a) - rank(b));
}

const reasonIn = ({ deprecated }: Documentation, problems: Problem[]): Line[] | undefined =>
  deprecated && fitted(trimLines(deprecated), 5, problems);

function summaryItem(entry: Entry, { entries }: Module): Line {
  const link = `[${codeSpan(entry.signature)}](#${encodeFragment(anchorOf(entry.kind, entry))})`;
  const sentence = firstSentence(entry.documentation.lines) ?? equivalence(entry, entries)[0];
  const words = [entry.documentation.deprecated && '*Deprecated.*', sentence?.text].filter(Boolean).join(' ');
  const { file, line } = sentence ?? entry.place;
  return { file, line, text: `- ${link}${words && ` – ${words}`}` };
}

function entryLines(entry: Entry, { entries }: Module, problems: Problem[]): Line[] {
  const { place, declaration, documentation } = entry;
  const anchor = anchorOf(entry.kind, entry).replace(/[}\\\s]/g, '\\$&');
  return joinBlocks([
    linesAt(place, `### ${codeSpan(entry.signature)} {: #${anchor} .entry}`),
    declaration ? fenced(linesAt(place, declaration), 'erlang declaration', place) : [],
    entry.isOptional ? linesAt(place, 'This callback is optional.') : [],
    since(documentation, place),
    deprecation(reasonIn(documentation, problems), place),
    equivalence(entry, entries),
    fitted(documentation.lines, 4, problems),
  ]);
}

function outlineOf({ name, source, documentation }: Module, sections: Section[]): ModuleOutline {
  const entries = sections
    .flatMap((section) => section.entries)
    .map(({ kind, name, arity, place }) => ({
      kind,
      name,
      arity,
      anchor: anchorOf(kind, { name, arity }),
      ...(source && !place.file.endsWith('.beam') && { source: place }),
    }));
  const summary = plainText(firstSentence(documentation.lines)?.text ?? '');
  return { name, summary, ...(source && { source }), entries };
}

/** Writes a module's page in Markdown, and notes where each line of it comes from. */
export function modulePage(module: Module): { page: Page; problems: Problem[] } {
  const { name, file, place, documentation } = module;
  const problems: Problem[] = [];
  const sections = sectionsOf(module.entries);
  const lines: PageLine[] = [];
  const add = (block: Line[], entry = 'module'): void => {
    const last = block.at(-1);
    for (const line of last ? [...block, { ...last, text: '' }] : []) lines.push({ ...line, entry });
  };

  add(linesAt(place, `# ${escapeText(name)}`));
  add(deprecation(reasonIn(documentation, problems), place));
  add(fitted(documentation.lines, 2, problems));
  add(since(documentation, place));
  if (sections.length > 0) add(linesAt(place, '## Summary'));
  for (const { title, entries } of sections) {
    add(linesAt(place, `**${title}**`));
    add(entries.map((entry) => summaryItem(entry, module)));
  }
  for (const { title, entries } of sections) {
    add(linesAt(place, `## ${title}`));
    for (const entry of entries) add(entryLines(entry, module, problems), anchorOf(entry.kind, entry));
  }

  const text = lines.map((line) => line.text).join('\n');
  const route = `${name.replace(/[/\\]/g, '_')}.html`;
  return { page: { file, route, text, origins: originsOf(lines), module: outlineOf(module, sections) }, problems };
}
