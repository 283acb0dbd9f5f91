import type { Place } from '../../results.ts';
import { codeSpan, encodeAddress, escapeLineStart, escapeText } from '../markdown.ts';
import type { Line } from '../model.ts';
import { destinationOf } from './links.ts';
import { type Element, type HtmlNode, type Text, textIn } from './tree.ts';

const lineBreak = '<br>';

/** Markdown's marks count only where they touch the text. */
function wrapped(pieces: Text[], before: string, after: string): Text[] {
  const first = pieces.findIndex(({ text }) => text.trim() !== '');
  const last = pieces.findLastIndex(({ text }) => text.trim() !== '');
  return pieces.map((piece, index) => {
    let { text } = piece;
    if (index === first) text = text.replace(/^\s*/, (space) => space + before);
    if (index === last) text = text.trimEnd() + after + text.slice(text.trimEnd().length);
    return { ...piece, text };
  });
}

function link(node: Element): Text[] {
  const { id, name = id } = node.attributes;
  const anchor = name ? [{ text: `<a id="${name.replace(/["<&\s]/g, '_')}"></a>` }] : [];
  const destination = destinationOf(node);
  const label = piecesOf(node.children);
  return [...anchor, ...(destination ? wrapped(label, '[', `](${destination})`) : label)];
}

function code(node: Element): Text[] {
  const [only, another] = node.children;
  // Code cannot hold a link, but a link can hold code.
  if (only && !another && 'tag' in only && only.tag === 'a')
    return link({ ...only, children: [{ ...node, children: only.children }] });
  return [{ text: codeSpan(textIn(node)), line: node.line }];
}

const marked = (before: string, after: string) => (node: Element) => wrapped(piecesOf(node.children), before, after);

const handlers: Record<string, (node: Element) => Text[]> = {
  a: link,
  code,
  tt: code,
  kbd: code,
  samp: code,
  em: marked('*', '*'),
  i: marked('*', '*'),
  var: marked('*', '*'),
  strong: marked('**', '**'),
  b: marked('**', '**'),
  del: marked('~~', '~~'),
  sub: marked('<sub>', '</sub>'),
  sup: marked('<sup>', '</sup>'),
  br: () => [{ text: lineBreak }],
  img: ({ attributes: { src = '', alt = '' } }) => [{ text: `![${escapeText(alt)}](${encodeAddress(src)})` }],
  '!--': () => [],
};

function piecesOf(nodes: HtmlNode[]): Text[] {
  return nodes.flatMap((node) => {
    if ('text' in node) return { ...node, text: escapeText(node.text) };
    return handlers[node.tag]?.(node) ?? piecesOf(node.children);
  });
}

/** Cuts text into its lines. Each belongs where the first of its pieces that has a place does. */
export function cutIntoLines(pieces: Text[], { file, line: start }: Place): Line[] {
  const lines: Line[] = [{ file, line: start, text: '' }];
  for (const piece of pieces) {
    for (const [index, text] of piece.text.split('\n').entries()) {
      const last = lines.at(-1) as Line;
      const line = piece.line === undefined ? last.line : piece.line + index;
      if (index > 0) lines.push({ file, line, text });
      else Object.assign(last, { text: last.text + text, line: last.text.trim() ? last.line : line });
    }
  }
  return lines;
}

/** Running text as Markdown, with the author's line breaks. A blank line parts paragraphs, as in EDoc. */
export const paragraphs = (nodes: HtmlNode[], place: Place): Line[] =>
  cutIntoLines(piecesOf(nodes), place).map((line) => {
    const text = escapeLineStart(line.text.replace(/[ \t]+/g, ' ').trim());
    // Alone on its line, a tag would start a block of HTML.
    return { ...line, text: text === lineBreak ? '' : text };
  });

export const oneLine = (nodes: HtmlNode[]): string =>
  piecesOf(nodes)
    .map(({ text }) => text)
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
