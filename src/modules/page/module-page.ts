import { english, type Labels } from '../../book/languages/english.ts';
import type { ModuleOutline, Page } from '../../book/page.ts';
import type { Problem } from '../../results.ts';
import { escapeText } from '../markdown.ts';
import { anchorOf, type Documentation, type Entry, type Line, linesAt, type Module } from '../model.ts';
import type { Kind } from '../wire.ts';
import { entryLines, reasonIn, summaryItem } from './entry.ts';
import { firstSentence, plainText } from './first-sentence.ts';
import { fitted } from './fit.ts';
import { deprecation, implemented, since } from './notes.ts';
import { type PageLine, pageOf } from './origins.ts';
import { recordsBlock } from './records.ts';
import { unshownBlocks } from './unshown.ts';

interface Section {
  title: string;
  entries: Entry[];
}

const titles: Record<Kind, keyof Labels> = { type: 'types', callback: 'callbacks', function: 'functions' };
const rankOf = ({ kind }: Entry): number => Object.keys(titles).indexOf(kind);

const inOrder = (a: Entry, b: Entry): number =>
  rankOf(a) - rankOf(b) || Number(a.name > b.name) - Number(a.name < b.name) || a.arity - b.arity;

/** Types, callbacks, then functions. Groups follow their kind, in the order in which the module first names them. */
function sectionsOf(entries: Entry[], labels: Labels): Section[] {
  const groups = new Map(Object.values(titles).map((title): [string, Entry[]] => [labels[title], []]));
  for (const entry of entries) {
    const title = entry.documentation.group?.replace(/\s+/g, ' ').trim() || labels[titles[entry.kind]];
    groups.get(title)?.push(entry) ?? groups.set(title, [entry]);
  }
  const rank = (section: Section): number => Math.max(...section.entries.map(rankOf));
  return [...groups]
    .map(([title, own]) => ({ title: escapeText(title), entries: own.sort(inOrder) }))
    .filter((section) => section.entries.length > 0)
    .sort((a, b) => rank(a) - rank(b));
}

/** A heading of the page's own keeps its English anchor in any language, so that links to it hold. */
function heading(title: string, labels: Labels): string {
  const own = [...Object.values(titles), 'summary' as const].find((name) => labels[name] === title);
  return own && title !== english[own] ? `## ${title} {: #${own}}` : `## ${title}`;
}

function outlineOf({ name, source, documentation, hidden }: Module, sections: Section[]): ModuleOutline {
  const entries = sections
    .flatMap((section) => section.entries)
    .map(({ kind, name, arity, place, documentation: { lines, equiv, deprecated } }) => ({
      kind,
      name,
      arity,
      anchor: anchorOf(kind, { name, arity }),
      isDocumented: lines.length > 0 || Boolean(equiv || deprecated?.length),
      ...(source && !place.file.endsWith('.beam') && { source: place }),
    }));
  const summary = plainText(firstSentence(documentation.lines)?.text ?? '');
  return { name, summary, ...(source && { source }), entries, hidden, ...(documentation.hidden && { isHidden: true }) };
}

/** Writes a module's page in Markdown, and notes where each line of it comes from. */
export function modulePage(module: Module, labels: Labels): { page: Page; problems: Problem[] } {
  const { name, file, place } = module;
  const documentation: Documentation = module.documentation.hidden ? { lines: [] } : module.documentation;
  const homes = new Map<string, Entry>();
  const problems: Problem[] = [];
  const sections = sectionsOf(module.entries, labels);
  const lines: PageLine[] = [];
  const add = (block: Line[], entry = 'module'): void => {
    const last = block.at(-1);
    for (const line of last ? [...block, { ...last, text: '' }] : []) lines.push({ ...line, entry });
  };

  add(linesAt(place, `# ${escapeText(name)}`));
  add(recordsBlock(module));
  add(deprecation(reasonIn(documentation, problems), place, labels));
  add(fitted(documentation.lines, 2, problems));
  add(since(documentation, place, labels));
  add(implemented(module, labels));
  add(documentation.credits ?? []);
  if (sections.length > 0) add(linesAt(place, heading(labels.summary, labels)));
  for (const { title, entries } of sections) {
    add(linesAt(place, `**${title}**`));
    add(entries.map((entry) => summaryItem(entry, module, labels)));
  }
  for (const { title, entries } of sections) {
    add(linesAt(place, heading(title, labels)));
    for (const entry of entries) add(entryLines(entry, module, homes, labels, problems), anchorOf(entry.kind, entry));
  }
  add(unshownBlocks(module.unshown));

  const route = `${name.replace(/[/\\]/g, '_')}.html`;
  return { page: { ...pageOf(file, route, lines), module: outlineOf(module, sections) }, problems };
}
