import { warning } from '../../results.ts';
import { htmlToMarkdown } from '../html/blocks.ts';
import { element, type HtmlNode } from '../html/tree.ts';
import { type Documentation, joinBlocks, type Line } from '../model.ts';
import type { Tag } from './comments.ts';
import { parseMarkup } from './markup.ts';
import { linkTo, type Scope } from './references.ts';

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

/** The tags that follow the text, each under its label, and how to write one of them in EDoc's markup. */
const labelled: [names: string[], label: string, markup: (tag: Tag) => Line[]][] = [
  [['param'], 'Parameters', ({ lines }) => withFirst(lines, (text) => text.replace(/\S+/, '<code>$&</code>:'))],
  [['returns', 'return'], 'Returns', ({ lines }) => lines],
  [['throws'], 'Throws', (tag) => withFirst(tag.lines.slice(0, 1), () => `\`\` ${textOf(tag)} ''`)],
  [['reference'], 'References', ({ lines }) => lines],
];

function seeAlso(tag: Tag, scope: Scope): HtmlNode[] {
  const text = textOf(tag);
  if (/^[<"[]/.test(text)) return parseMarkup(tag.lines, scope);
  const [reference = '', label = ''] = text.split(/\.(?:\s+|$)(.*)/s);
  const words = label ? withFirst(tag.lines.slice(0, 1), () => label) : [];
  return [linkTo(reference, parseMarkup(words, scope), scope)];
}

function section(label: string, items: HtmlNode[][]): HtmlNode[] {
  const heading = element('strong', [{ text: `${label}:` }]);
  if (items.length <= 1) return items.map((item) => element('div', [heading, { text: ' ' }, ...item]));
  const list = items.map((item) => element('li', item));
  return [element('p', [heading]), element('ul', list)];
}

/** What the tags of a module or a definition say. Tags about the file, such as `@author`, are not shown. */
export function readTags(all: Tag[], scope: Scope): Commented {
  const tags = all.slice(all.findLastIndex(({ name }) => name === 'clear') + 1);
  const named = (...names: string[]): Tag[] => tags.filter(({ name }) => names.includes(name));
  const markdown = ({ lines }: Tag): Line[] => (lines[0] ? htmlToMarkdown(parseMarkup(lines, scope), lines[0]) : []);
  const sectionOf = (label: string, own: Tag[], read: (tag: Tag) => HtmlNode[]): Line[] =>
    own[0]?.lines[0] ? htmlToMarkdown(section(label, own.map(read)), own[0].lines[0]) : [];

  for (const { name, lines } of named('docfile', 'headerfile')) {
    const message = `the file of a @${name} is not read. Move its text into this file.`;
    if (lines[0]) scope.problems.push(warning(lines[0], message));
  }
  const lines = joinBlocks([
    ...named('doc').map(markdown),
    ...labelled.map(([names, label, markup]) =>
      sectionOf(label, named(...names), (tag) => parseMarkup(markup(tag), scope)),
    ),
    sectionOf('See also', named('see'), (tag) => seeAlso(tag, scope)),
  ]);

  const commented: Commented = { lines };
  for (const tag of tags) {
    if (tag.name === 'private' || tag.name === 'hidden') commented.hidden = true;
    else if (tag.name === 'deprecated') commented.deprecated = markdown(tag);
    else if (tag.name === 'since' || tag.name === 'equiv' || tag.name === 'spec') commented[tag.name] = textOf(tag);
  }
  return commented;
}
