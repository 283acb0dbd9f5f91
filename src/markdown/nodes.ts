import type { BlockContent, Code, DefinitionContent, Literal, Nodes, Parent, Parents } from 'mdast';
import { toString as textOfNode } from 'mdast-util-to-string';
import type { BlockView, Place } from '../results.ts';

/** A place to link to, from `{: #id }`. */
export interface Anchor extends Parent {
  type: 'anchor';
  id: string;
  children: [];
}

/** A set of tabs, or one of them. A tab starts with its title. */
export interface Tabs extends Parent {
  type: 'tabs' | 'tab';
  children: (BlockContent | DefinitionContent)[];
}

/** A picture that only HTML can show. */
export interface Chart extends Parent {
  type: 'chart';
  children: [];
}

/** TeX, from `$$` or a `math` fence. */
export interface Formula extends Literal {
  type: 'formula';
  /** It is set on a line of its own. */
  isDisplay: boolean;
}

/** The source of a diagram, which a browser draws. */
export interface Diagram extends Parent {
  type: 'diagram';
  children: [Code];
}

export const containerNames = [
  'note',
  'info',
  'tip',
  'important',
  'warning',
  'caution',
  'danger',
  'details',
  'code-group',
] as const;

export type ContainerName = (typeof containerNames)[number];

declare module 'mdast' {
  interface PhrasingContentMap {
    anchor: Anchor;
    formula: Formula;
  }
  interface BlockContentMap {
    tabs: Tabs;
    chart: Chart;
    diagram: Diagram;
  }
  interface RootContentMap {
    anchor: Anchor;
    tabs: Tabs;
    chart: Chart;
    diagram: Diagram;
    formula: Formula;
  }
  interface BlockquoteData {
    /** It was written between lines of `:::`, and its first paragraph is its title. */
    container?: { name: ContainerName; id: string | undefined; isOpen: boolean; isClosed: boolean };
  }
  interface CodeData {
    view?: BlockView;
  }
  interface HeadingData {
    id?: string;
    /** Whether the author chose the id. */
    hasOwnId?: boolean;
    classes?: string[];
  }
}

export const anchor = (id: string): Anchor => ({
  type: 'anchor',
  id,
  children: [],
  data: { hName: 'span', hProperties: { id } },
});

export const tabsNode = (type: Tabs['type'], children: Tabs['children'] = []): Tabs => ({
  type,
  children,
  data: { hName: 'div', hProperties: { className: [type] } },
});

export const plainText = (node: Nodes): string =>
  textOfNode(node, { includeHtml: false, includeImageAlt: false }).normalize().trim();

/** The language of a code block, unless it is hidden. */
export const shownLanguage = ({ data }: Code): string | undefined =>
  data?.view?.hidden ? undefined : data?.view?.language;

export type PlaceOf = (node: { position?: { start: { line: number } } | undefined }) => Place;

/** Visits every node that has children, from the inside out, so that a visitor may replace them. */
export function eachParent(node: Nodes, visitor: (parent: Parents) => void): void {
  if (!('children' in node)) return;
  for (const child of node.children) eachParent(child, visitor);
  visitor(node);
}

/** Puts any number of nodes in the place of each child. */
export function mapChildren(parent: Parents, replace: (child: Nodes, index: number) => Nodes | Nodes[]): void {
  const replaced = (parent.children as Nodes[]).map(replace);
  // Flattening is slow, and seldom needed.
  (parent as { children: Nodes[] }).children = replaced.some(Array.isArray) ? replaced.flat() : (replaced as Nodes[]);
}
