import type { Element, Nodes, Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { ModuleOutline } from '../../book/page.ts';
import type { BlockView } from '../../results.ts';
import { operatorsShownBy, syntaxOfForm } from './search/operators.ts';

/** The text below a heading. A long one is cut into several passages, so that a result shows the part that matters. */
export interface Passage {
  id: string;
  title: string;
  /** The title of the section around it, unless that is the whole page. */
  above: string;
  /** Its prose and its code blocks by turns, starting with prose. */
  texts: string[];
  /** The terms that its lists and tables explain. */
  defined: string[];
  /** The operators and reserved words that it speaks of, as opposed to using them. */
  operators: string[];
  /** The syntax of the general forms that it shows. */
  inForms: string[];
  isContinued: boolean;
}

export const emptyPassage = (id = '', title = '', above = '', isContinued = false): Passage => ({
  id,
  title,
  above,
  texts: [],
  defined: [],
  operators: [],
  inForms: [],
  isContinued,
});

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
  let passage = emptyPassage();
  let [prose, length] = ['', 0];
  const passages = [passage];
  let headings: { level: string; title: string }[] = [];

  function endProse(...code: string[]): void {
    for (const text of [prose, ...code]) {
      passage.texts.push(text.replace(/\s{2,}|[^\S ]/g, ' ').trim());
      length += text.length;
    }
    prose = '';
  }

  function start(id: string, title: string, above: string, isContinued: boolean): void {
    endProse();
    [passage, length] = [emptyPassage(id, title, above, isContinued), 0];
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

  function readBlock({ segments }: BlockView): void {
    const code = segments.map(({ role, text }) => (role === 'prompt' ? '' : text)).join('');
    passage.operators.push(...operatorsShownBy(code));
    passage.inForms.push(...syntaxOfForm(code));
    endProse(code);
  }

  function readElement(element: Element): void {
    const { tagName, children } = element;
    const term = tagName === 'dt' ? textOf(element) : (tagName === 'li' || tagName === 'tr') && leadingTerm(element);
    const anchor = term && leadingAnchor(element);
    const outer = passage.id;
    if (anchor) continueAt(anchor);
    if (term) passage.defined.push(term);
    if (tagName === 'code') passage.operators.push(...operatorsShownBy(textOf(element)));
    if (tagName === 'img') prose += ` ${element.properties.alt ?? ''}`;
    children.forEach(read);
    if (inline.has(tagName)) return;
    prose += ' ';
    if (anchor) continueAt(outer);
    else if (length + prose.length > longPassage) continueAt(passage.id);
  }

  function read(node: Nodes): void {
    const view = viewOf(node);
    if (node.type === 'text') {
      prose += node.value;
    } else if (view) {
      if (!view.hidden) readBlock(view);
    } else if (node.type === 'element' && !unread.has(node.tagName)) {
      const startsSection = /^h[1-6]$/.test(node.tagName) && node.properties.id && !(module && node.tagName > 'h3');
      if (startsSection) readHeading(node, String(node.properties.id));
      else readElement(node);
    }
  }

  tree.children.forEach(read);
  endProse();
  // A module's summary only repeats its entries.
  return passages.filter(
    ({ id, title, texts, isContinued }) =>
      (texts.some(Boolean) || (title && !isContinued)) && !(module && id === 'summary'),
  );
}
