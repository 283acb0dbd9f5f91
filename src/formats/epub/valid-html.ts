// Browsers forgive old, unknown and misplaced HTML. Readers of EPUB need not, and shops refuse a book that has any.
import type { Element, ElementContent, Parents, Properties } from 'hast';

const words = (text: string): Set<string> => new Set(text.split(' '));

const inline = words(
  'a abbr b bdi br cite code del dfn em i img ins kbd mark q rp rt ruby s samp small span strong sub sup u var wbr',
);
const blocks = words(
  'article aside blockquote caption col colgroup dd div dl dt figcaption figure footer h1 h2 h3 h4 h5 h6 header hr li ol p pre section table tbody td tfoot th thead tr ul',
);
const holdersOfText = words('dt h1 h2 h3 h4 h5 h6 p pre');
const dropped = words('link meta noscript source style template title track');

/** Few readers can unfold `details`. Any other element that is not listed becomes a `div` or a `span`. */
const renamed: Record<string, string> = {
  tt: 'code',
  strike: 's',
  acronym: 'abbr',
  details: 'div',
  summary: 'div',
  center: 'div',
};

/** The parents of the elements that may not stand just anywhere. */
const parents: Record<string, string[]> = { li: ['ol', 'ul'], dt: ['dl'], dd: ['dl'], figcaption: ['figure'] };

const everywhere = words('id className title lang dir style epub:type');
const attributes: Record<string, string[]> = {
  a: ['href'],
  img: ['src', 'alt'],
  ol: ['start', 'reversed', 'type'],
  td: ['colSpan', 'rowSpan'],
  th: ['colSpan', 'rowSpan', 'scope'],
  col: ['span'],
};

/** What old attributes say, as style. */
function styleOf({ tagName, properties: { align, width, style } }: Element): string | undefined {
  const alignment = tagName === 'center' ? 'center' : align;
  const rules = [
    /^(?:left|right|center)$/.test(String(alignment)) && tagName !== 'img' && `text-align: ${alignment}`,
    /^\d+(?:%|px)?$/.test(String(width)) && `width: ${String(width).replace(/\d$/, '$&px')}`,
    !/\b(?:url|var)\(/.test(String(style)) && style,
  ];
  return rules.filter(Boolean).join('; ') || undefined;
}

function propertiesOf(element: Element, tagName: string): Properties {
  const allowed = ([name]: [string, unknown]) => everywhere.has(name) || attributes[tagName]?.includes(name);
  return { ...Object.fromEntries(Object.entries(element.properties).filter(allowed)), style: styleOf(element) };
}

const isBlock = (node: ElementContent): boolean => node.type === 'element' && blocks.has(node.tagName);

function validName(element: Element, parent: Parents): string {
  const name = Object.hasOwn(renamed, element.tagName) ? (renamed[element.tagName] as string) : element.tagName;
  const holdsBlocks = element.children.some(isBlock);
  const isPlaced =
    !Object.hasOwn(parents, name) || (parent.type === 'element' && parents[name]?.includes(parent.tagName));
  if (!isPlaced || (holdsBlocks && (inline.has(name) || holdersOfText.has(name)))) return 'div';
  return inline.has(name) || blocks.has(name) ? name : holdsBlocks ? 'div' : 'span';
}

/** A list holds only items. */
const asItem = (node: ElementContent): ElementContent =>
  (node.type === 'element' ? node.tagName === 'li' : node.value.trim() === '')
    ? node
    : { type: 'element', tagName: 'li', properties: { className: ['unmarked'] }, children: [node] };

/** Leaves only the elements and attributes of today's HTML, with all the text and the ids. Formulas and drawings stay as they are. */
export function makeValid(parent: Parents): void {
  parent.children = (parent.children as ElementContent[]).flatMap((node): ElementContent | [] => {
    if (node.type !== 'element') return node.type === 'text' ? node : [];
    if (node.tagName === 'math' || node.tagName === 'svg') return node;
    if (dropped.has(node.tagName)) return [];
    makeValid(node);
    const tagName = validName(node, parent);
    const children = tagName === 'ul' || tagName === 'ol' ? node.children.map(asItem) : node.children;
    return { type: 'element', tagName, properties: propertiesOf(node, tagName), children };
  });
}
