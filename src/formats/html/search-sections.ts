import type { Element, Nodes, Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { ModuleOutline } from '../../book/page.ts';
import type { BlockView } from '../../results.ts';

/** The text below a heading. A long one is cut into several passages, so that a result shows the part that matters. */
export interface Passage {
  id: string;
  title: string;
  /** The title of the section around it, unless that is the whole page. */
  above: string;
  text: string;
  /** The terms that its lists and tables explain. */
  defined: string[];
  isContinued: boolean;
}

const inline = new Set(['a', 'code', 'em', 'strong', 'span', 'del', 'kbd', 'b', 'i', 'sub', 'sup']);
const unread = new Set(['script', 'style', 'svg']);
const longPassage = 2000;

const isBlank = (node: Nodes): boolean =>
  node.type === 'text' ? node.value.trim() === '' : node.type === 'element' && node.children.length === 0;

/** The code or the bold text that an item starts with. */
function leadingTerm(item: Element): string | undefined {
  const first = item.children.find((child) => !isBlank(child));
  if (first?.type !== 'element') return undefined;
  return ['code', 'strong'].includes(first.tagName) ? textOf(first) : leadingTerm(first);
}

/** The first anchor in the opening paragraph of an item. */
function leadingAnchor({ properties, children, tagName }: Element): string | undefined {
  if (properties.id) return String(properties.id);
  const inner = children.filter((child) => child.type === 'element');
  const opening = inner.filter((child, at) => inline.has(child.tagName) || (at === 0 && tagName === 'li'));
  return opening.map(leadingAnchor).find(Boolean);
}

/** The text of a page, cut at its headings. `viewOf` gives the block that an element stands in for. */
export function searchSections(
  tree: Root,
  module: ModuleOutline | undefined,
  viewOf: (node: Nodes) => BlockView | undefined,
): Passage[] {
  const entries = new Map(
    module?.entries.map(({ anchor, name, arity }) => [anchor, `${module.name}:${name}/${arity}`]),
  );
  let passage: Passage = { id: '', title: '', above: '', text: '', defined: [], isContinued: false };
  const passages = [passage];
  let headings: { level: string; title: string }[] = [];

  function start(id: string, title: string, above: string, isContinued: boolean): void {
    passage = { id, title, above, text: '', defined: [], isContinued };
    passages.push(passage);
  }
  const continueAt = (id: string): void => start(id, passage.title, passage.above, true);

  function readHeading(heading: Element, id: string): void {
    const title = entries.get(id) ?? textOf(heading).trim();
    const isPageTitle = heading.tagName === 'h1' && passages.length === 1;
    headings = headings.filter(({ level }) => level < heading.tagName);
    start(id, title, entries.has(id) ? '' : (headings.at(-1)?.title ?? ''), false);
    if (!isPageTitle) headings.push({ level: heading.tagName, title });
  }

  function readElement(element: Element): void {
    const { tagName, children } = element;
    const term = tagName === 'dt' ? textOf(element) : (tagName === 'li' || tagName === 'tr') && leadingTerm(element);
    const anchor = term && leadingAnchor(element);
    const outer = passage.id;
    if (anchor) continueAt(anchor);
    if (term) passage.defined.push(term);
    children.forEach(read);
    if (inline.has(tagName)) return;
    passage.text += ' ';
    if (anchor) continueAt(outer);
    else if (passage.text.length > longPassage) continueAt(passage.id);
  }

  function read(node: Nodes): void {
    const view = viewOf(node);
    if (node.type === 'text') {
      passage.text += node.value;
    } else if (view) {
      if (!view.hidden)
        passage.text += ` ${view.segments.map(({ role, text }) => (role === 'prompt' ? '' : text)).join('')} `;
    } else if (node.type === 'element' && !unread.has(node.tagName)) {
      const startsSection = /^h[1-6]$/.test(node.tagName) && node.properties.id && !(module && node.tagName > 'h3');
      if (startsSection) readHeading(node, String(node.properties.id));
      else readElement(node);
    }
  }

  tree.children.forEach(read);
  for (const each of passages) each.text = each.text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
  // A module's summary only repeats its entries.
  return passages.filter(
    ({ id, title, text, isContinued }) => (text || (title && !isContinued)) && !(module && id === 'summary'),
  );
}
