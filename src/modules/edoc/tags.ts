import type { Labels } from '../../book/labels.ts';
import { notice } from '../../results.ts';
import { type Documentation, isBlank, joinBlocks, type Line, linesAt, prefixed } from '../model.ts';
import { type Tag, textOf } from './comments.ts';
import { expandMacros } from './macros.ts';
import { markupToMarkdown } from './markup.ts';
import { layOut } from './old-types.ts';
import type { Scope } from './scope.ts';

const withFirst = (lines: Line[], change: (text: string) => string): Line[] =>
  lines.map((line, index) => (index === 0 ? { ...line, text: change(line.text) } : line));

const wrapped = (lines: Line[], before: string, after: string): Line[] =>
  lines.map((line, index) => ({
    ...line,
    text: (index === 0 ? before : '') + line.text + (index === lines.length - 1 ? after : ''),
  }));

/** Tags that are shown under a label, and how to write one of them in EDoc's markup. */
type Labelled = [names: string[], label: keyof Labels, markup: (tag: Tag) => Line[]];

const labelled: Labelled[] = [
  [['param'], 'parameters', ({ lines }) => withFirst(lines, (text) => text.replace(/\S+/, '<code>$&</code>:'))],
  [['returns', 'return'], 'returns', ({ lines }) => lines],
  [['throws'], 'throws', ({ lines }) => wrapped(lines, '`` ', " ''")],
  [['reference'], 'references', ({ lines }) => lines],
  [['see'], 'seeAlso', (tag) => (/^[<"[{`]/.test(textOf(tag)) ? tag.lines : wrapped(tag.lines, '{@link ', '}'))],
];

/** A licence often follows such a tag without an `@end`, after a blank line. */
const firstParagraph = ({ lines }: Tag): Line[] =>
  lines.some(isBlank) ? lines.slice(0, lines.findIndex(isBlank)) : lines;

const credits: Labelled[] = [
  [['version'], 'version', firstParagraph],
  [['author'], 'authors', firstParagraph],
  [['copyright'], 'copyright', firstParagraph],
];

const isBareLink = ([line, next]: Line[]): boolean => !next && /^\{@link\s+\S+\s*\}$/.test(line?.text ?? '');

function section(label: string, all: Line[][], scope: Scope): Line[] {
  const [first, second] = all;
  const heading = `<strong>${label}:</strong> `;
  if (!second) return markupToMarkdown(wrapped(first ?? [], heading, ''), scope);
  if (all.every(isBareLink)) {
    const links = all.flatMap((item, index) => wrapped(item, '', index < all.length - 1 ? ',' : ''));
    return markupToMarkdown(wrapped(links, heading, ''), scope);
  }
  const items = all.map((item) => prefixed(markupToMarkdown(item, scope), '- ', '  '));
  const list = items.flat().some(isBlank) ? joinBlocks(items) : items.flat();
  return list[0] ? joinBlocks([linesAt(list[0], `**${label}:**`), list]) : [];
}

const knownTags = new Set([
  ...[...labelled, ...credits].flatMap(([names]) => names),
  ...'doc end private hidden deprecated spec since equiv type title todo TODO'.split(' '),
]);

/** A line that starts with any `@word` ends the tag above it, and EDoc drops what follows. */
function reportUnknown(tags: Tag[], { problems }: Scope): void {
  for (const tag of tags.filter((each) => !knownTags.has(each.name) && textOf(each) !== '')) {
    const message = `EDoc has no tag @${tag.name}, so its text is not shown. Correct it, or write @@ for a plain @.`;
    if (tag.lines[0]) problems.push(notice(tag.lines[0], message));
  }
}

/** What the tags of a module, a definition or an overview say. */
export function readTags(all: Tag[], scope: Scope): Documentation {
  const tags = all.slice(all.findLastIndex(({ name }) => name === 'clear') + 1);
  const named = (...names: string[]): Tag[] => tags.filter(({ name }) => names.includes(name));
  const markdown = ({ lines }: Tag): Line[] => markupToMarkdown(lines, scope);
  const sections = (table: Labelled[]): Line[][] =>
    table.map(([names, label, markup]) =>
      section(
        scope.labels[label],
        named(...names)
          .map(markup)
          .filter((lines) => !lines.every(isBlank)),
        scope,
      ),
    );

  reportUnknown(tags, scope);
  const documentation: Documentation = {
    lines: joinBlocks([...named('doc').map(markdown), ...sections(labelled)]),
    credits: joinBlocks(sections(credits)),
  };
  for (const tag of tags) {
    const { name } = tag;
    if (name === 'private' || name === 'hidden') documentation.hidden = true;
    else if (name === 'deprecated') documentation.deprecated = markdown(tag);
    else if (name === 'spec') documentation.spec = layOut(tag.lines);
    else if (name === 'since' || name === 'equiv')
      documentation[name] = textOf({ name, lines: expandMacros(tag.lines, scope) });
  }
  return documentation;
}
