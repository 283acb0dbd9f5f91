import type { Place } from '../../results.ts';
import { isBlank, joinBlocks, type Line, linesAt, prefixed, trimLines } from '../model.ts';
import { codeBlock } from './code.ts';
import { oneLine, paragraphs } from './inline.ts';
import { type Element, element, elementsIn, type HtmlNode, textIn } from './tree.ts';

type Handler = (node: Element, place: Place) => Line[];

const placeOf = ({ line }: HtmlNode, place: Place): Place => ({ file: place.file, line: line ?? place.line });

const content: Handler = (node, place) => htmlToMarkdown(node.children, placeOf(node, place));

const heading: Handler = (node, place) =>
  linesAt(place, `${'#'.repeat(Number(node.tag[1]))} ${oneLine(node.children)}`);

function list(all: Line[][], markAt: (index: number) => string): Line[] {
  const items = all.filter((item) => item.length > 0);
  const marked = items.map((item, index) => prefixed(item, markAt(index), ' '.repeat(markAt(index).length)));
  return items.some((item) => item.some(isBlank)) ? joinBlocks(marked) : marked.flat();
}

const itemsOf = (node: Element, place: Place): Line[][] => elementsIn(node, 'li').map((item) => content(item, place));

/** Markdown has no list of definitions, so each term is an item with its definition below. */
const definitions: Handler = (node, place) => {
  const items: Line[][][] = [];
  for (const part of elementsIn(node, 'dt', 'dd')) {
    if (part.tag === 'dt') items.push([paragraphs([element('strong', part.children)], placeOf(part, place))]);
    else items.at(-1)?.push(content(part, place)) ?? items.push([content(part, place)]);
  }
  const joined = items.map((blocks) => joinBlocks(blocks.map(trimLines)));
  return list(joined, () => '- ');
};

const table: Handler = (node, place) => {
  const rows = elementsIn(node, 'tr').map((row) => ({ row, cells: elementsIn(row, 'td', 'th') }));
  // A cell of Markdown's cannot hold an example.
  if (elementsIn(node, 'pre').length > 0)
    return joinBlocks(rows.flatMap(({ cells }) => cells.map((cell) => content(cell, place))));
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  const rowOf = (at: Place, cell: (index: number) => string): Line[] =>
    linesAt(at, `| ${Array.from({ length: width }, (_, index) => cell(index)).join(' | ')} |`);
  return rows.flatMap(({ row, cells }, index) => [
    ...rowOf(placeOf(row, place), (at) => oneLine(cells[at]?.children ?? []).replace(/(?<!\\)\|/g, '\\|')),
    ...(index === 0 ? rowOf(placeOf(row, place), () => '---') : []),
  ]);
};

const admonitions: Record<string, string> = {
  note: 'Note {: .info}',
  warning: 'Warning {: .warning}',
  change: 'Change {: .info}',
  do: 'Do {: .tip}',
  dont: 'Do not {: .error}',
};

const division: Handler = (node, place) => {
  const { class: name = '' } = node.attributes;
  if (!Object.hasOwn(admonitions, name)) return content(node, place);
  return prefixed(joinBlocks([linesAt(place, `#### ${admonitions[name]}`), content(node, place)]), '> ');
};

const handlers: Record<string, Handler> = {
  p: content,
  center: content,
  li: content,
  div: division,
  pre: codeBlock,
  ul: (node, place) => list(itemsOf(node, place), () => '- '),
  ol: (node, place) => list(itemsOf(node, place), (index) => `${index + 1}. `),
  dl: definitions,
  table,
  blockquote: (node, place) => prefixed(content(node, place), '> '),
  hr: (_, place) => linesAt(place, '***'),
  // It may hold markers for the next block.
  '!--': (node, place) => linesAt(place, `<!--${textIn(node).replace(/\s+/g, ' ')}-->`),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, heading])),
};

const isBlock = (node: HtmlNode): node is Element =>
  'tag' in node && (Object.hasOwn(handlers, node.tag) || elementsIn(node, 'pre').length > 0);

/** HTML as Markdown. Nodes that have no line of their own are put at `place`. */
export function htmlToMarkdown(nodes: HtmlNode[], place: Place): Line[] {
  const blocks: Line[][] = [];
  let running: HtmlNode[] = [];
  const endText = (): void => {
    if (running[0]) blocks.push(trimLines(paragraphs(running, placeOf(running[0], place))));
    running = [];
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      endText();
      blocks.push((handlers[node.tag] ?? content)(node, placeOf(node, place)));
    } else {
      running.push(node);
    }
  }
  endText();
  return joinBlocks(blocks);
}
