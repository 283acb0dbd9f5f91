// Browsers forgive much that Markdown cannot express. This reshapes a tree so that its conversion loses no text.
import type { Element, ElementContent, Text } from 'hast';
import { h } from 'hastscript';

const containers = new Set(
  'address blockquote caption center dd details div dl dt li ol summary table tbody td tfoot th thead tr ul'.split(' '),
);
const codeTags = new Set(['code', 'kbd', 'samp', 'tt']);

export const isBlock = (node: ElementContent): node is Element =>
  node.type === 'element' && (containers.has(node.tagName) || /^(?:p|pre|hr|h\d)$/.test(node.tagName));

/** A node for each line, since white space is about to be collapsed and each line must keep its place. */
export function textLines({ value, position }: Text): Text[] {
  const pieces = value.split(/(?=\n)|(?<=\n)/);
  // The parser drops a line break at the start of a <pre>, so only the end is sure.
  let line = (position?.end.line ?? 0) - pieces.filter((piece) => piece === '\n').length;
  return pieces.map((piece) => {
    const point = { line: piece === '\n' ? line++ : line, column: 1 };
    return { type: 'text', value: piece, ...(position && { position: { start: point, end: point } }) };
  });
}

/** As in EDoc, a blank line parts paragraphs. An empty one takes its place. */
const withParagraphBreaks = (lines: Text[]): ElementContent[] =>
  lines.map((line, index) => {
    const before = lines[index - (/^[ \t]+$/.test(lines[index - 1]?.value ?? '') ? 2 : 1)];
    return line.value === '\n' && before?.value === '\n' ? h('p') : line;
  });

/** Only links and headings keep an id through the conversion, so any other element's becomes an anchor. */
function withAnchor(node: Element): Element[] {
  const { id, ...properties } = node.properties;
  if (!id || /^(?:a|h\d|tr|tbody|thead|tfoot)$/.test(node.tagName)) return [node];
  const [anchor, plain] = [h('a', { id }), { ...node, properties }];
  const isItem = /^(?:li|dt|dd|td|th)$/.test(node.tagName);
  return isItem ? [{ ...plain, children: [anchor, ...node.children] }] : [anchor, plain];
}

function prepareElement(node: Element): ElementContent {
  if (node.tagName === 'pre') return node;
  const [only, another] = node.children;
  // Code cannot hold a link, but a link can hold code.
  if (codeTags.has(node.tagName) && only?.type === 'element' && only.tagName === 'a' && !another)
    return prepareElement({ ...only, children: [{ ...node, children: only.children }] });

  const children = prepare(node.children);
  if (containers.has(node.tagName) || !children.some(isBlock)) return { ...node, children };
  const { id, name } = node.properties;
  return { ...h('div', (id ?? name) ? h('a', { id: id ?? name }) : [], children), position: node.position };
}

export function prepare(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type === 'text') return withParagraphBreaks(textLines(node));
    if (node.type === 'element') return withAnchor(node).map(prepareElement);
    // A comment matters only if it holds markers for the next block.
    return /^\s*erlbook\s*:/i.test(node.value) ? node : [];
  });
}
