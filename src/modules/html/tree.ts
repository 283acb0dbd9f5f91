import { parser } from '../page/parser.ts';

export interface Text {
  text: string;
  /** The line on which it starts, if it comes from a source file. */
  line?: number;
}

export interface Element {
  /** `!--` for a comment. */
  tag: string;
  /** Besides HTML's own: `reference` is a link's target in ExDoc's form, and `reserved` is as in `Line`. */
  attributes: Record<string, string | undefined>;
  children: HtmlNode[];
  line?: number;
}

/** The HTML of an EDoc comment or of an `application/erlang+html` chunk. */
export type HtmlNode = Text | Element;

export const element = (tag: string, children: HtmlNode[], attributes: Element['attributes'] = {}): Element => ({
  tag,
  attributes,
  children,
});

export const textIn = (node: HtmlNode): string => ('text' in node ? node.text : node.children.map(textIn).join(''));

/** The nearest elements below one that have one of some tags. */
export const elementsIn = ({ children }: Element, ...tags: string[]): Element[] =>
  children.flatMap((child) => ('text' in child ? [] : tags.includes(child.tag) ? child : elementsIn(child, ...tags)));

export const decodeEntities = (text: string): string =>
  text.replace(/&#?\w+;/g, (entity) => parser().utils.unescapeAll(entity));

const knownTags = new Set(
  `a abbr b big blockquote br caption center cite code dd del dfn div dl dt em font h1 h2 h3 h4 h5 h6 hr i img kbd li
   ol p pre q s samp small span strong sub sup table tbody td tfoot th thead tr tt u ul var`.split(/\s+/),
);
const emptyTags = new Set(['br', 'hr', 'img']);

/** The elements that HTML lets the start of another end. */
const endedBy: Record<string, string[]> = {
  p: ['p'],
  li: ['li'],
  dt: ['dt', 'dd'],
  dd: ['dt', 'dd'],
  td: ['td', 'th'],
  th: ['td', 'th'],
  tr: ['td', 'th', 'tr'],
};
const maxDepth = 200;

export const isKnownTag = (tag: string): boolean => knownTags.has(tag);

/** Builds a tree from tags that need not be balanced. */
export class TreeBuilder {
  readonly nodes: HtmlNode[] = [];
  readonly #open: Element[] = [];

  add(node: HtmlNode): void {
    const siblings = this.#open.at(-1)?.children ?? this.nodes;
    const last = siblings.at(-1);
    if (last && 'text' in last && 'text' in node) last.text += node.text;
    else siblings.push(node);
  }

  open(opened: Element): void {
    while (endedBy[opened.tag]?.includes(this.#open.at(-1)?.tag ?? '')) this.#open.pop();
    this.add(opened);
    if (!emptyTags.has(opened.tag) && this.#open.length < maxDepth) this.#open.push(opened);
  }

  close(tag: string): void {
    const index = this.#open.findLastIndex((open) => open.tag === tag);
    if (index >= 0) this.#open.length = index;
  }
}
