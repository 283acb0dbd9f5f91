import { warning } from '../../results.ts';
import { type Documentation, isBlank, joinBlocks, type Line, linesAt, prefixed } from '../model.ts';
import type { Tag } from './comments.ts';
import { markupToMarkdown } from './markup.ts';
import type { Scope } from './references.ts';

export interface Commented extends Documentation {
  /** The text of a `@spec`, which served before `-spec` did. */
  spec?: string;
}

const textOf = ({ lines }: Tag): string =>
  lines
    .map(({ text }) => text.trim())
    .join('\n')
    .trim();

const withFirst = (lines: Line[], change: (text: string) => string): Line[] =>
  lines.map((line, index) => (index === 0 ? { ...line, text: change(line.text) } : line));

const wrapped = (lines: Line[], before: string, after: string): Line[] =>
  lines.map((line, index) => ({
    ...line,
    text: (index === 0 ? before : '') + line.text + (index === lines.length - 1 ? after : ''),
  }));

/** The tags that follow the text, each under its label, and how to write one of them in EDoc's markup. */
const labelled: [names: string[], label: string, markup: (tag: Tag) => Line[]][] = [
  [['param'], 'Parameters', ({ lines }) => withFirst(lines, (text) => text.replace(/\S+/, '<code>$&</code>:'))],
  [['returns', 'return'], 'Returns', ({ lines }) => lines],
  [['throws'], 'Throws', ({ lines }) => wrapped(lines, '`` ', " ''")],
  [['reference'], 'References', ({ lines }) => lines],
  [['see'], 'See also', (tag) => (/^[<"[{`]/.test(textOf(tag)) ? tag.lines : wrapped(tag.lines, '{@link ', '}'))],
];

function section(label: string, all: Line[][], scope: Scope): Line[] {
  const [first, second] = all;
  const heading = `<strong>${label}:</strong> `;
  if (!second) return markupToMarkdown(wrapped(first ?? [], heading, ''), scope);
  const items = all.map((item) => prefixed(markupToMarkdown(item, scope), '- ', '  '));
  const list = items.flat().some(isBlank) ? joinBlocks(items) : items.flat();
  return list[0] ? joinBlocks([linesAt(list[0], `**${label}:**`), list]) : [];
}

/** What the tags of a module or a definition say. Tags about the file, such as `@author`, are not shown. */
export function readTags(all: Tag[], scope: Scope): Commented {
  const tags = all.slice(all.findLastIndex(({ name }) => name === 'clear') + 1);
  const named = (...names: string[]): Tag[] => tags.filter(({ name }) => names.includes(name));
  const markdown = ({ lines }: Tag): Line[] => markupToMarkdown(lines, scope);

  for (const { name, lines } of named('docfile', 'headerfile')) {
    const message = `the file of a @${name} is not read. Move its text into this file.`;
    if (lines[0]) scope.problems.push(warning(lines[0], message));
  }
  const lines = joinBlocks([
    ...named('doc').map(markdown),
    ...labelled.map(([names, label, markup]) => section(label, named(...names).map(markup), scope)),
  ]);

  const commented: Commented = { lines };
  for (const tag of tags) {
    if (tag.name === 'private' || tag.name === 'hidden') commented.hidden = true;
    else if (tag.name === 'deprecated') commented.deprecated = markdown(tag);
    else if (tag.name === 'since' || tag.name === 'equiv' || tag.name === 'spec') commented[tag.name] = textOf(tag);
  }
  return commented;
}
