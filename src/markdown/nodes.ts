import type { BlockContent, DefinitionContent, Nodes, Parent, Parents } from 'mdast';
import { toString as textOfNode } from 'mdast-util-to-string';
import type { BlockView, Place } from '../results.ts';

/** A place to link to, from `{: #id }`. */
export interface Anchor extends Parent {
  type: 'anchor';
  id: string;
  children: [];
}

/** A set of tabs, or one of them. A tab starts with its heading. */
export interface Tabs extends Parent {
  type: 'tabs' | 'tab';
  children: (BlockContent | DefinitionContent)[];
}

/** A picture that only HTML can show. */
export interface Chart extends Parent {
  type: 'chart';
  children: [];
}

declare module 'mdast' {
  interface PhrasingContentMap {
    anchor: Anchor;
  }
  interface BlockContentMap {
    tabs: Tabs;
    chart: Chart;
  }
  interface RootContentMap {
    anchor: Anchor;
    tabs: Tabs;
    chart: Chart;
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

export const plainText = (node: Nodes): string =>
  textOfNode(node, { includeHtml: false, includeImageAlt: false }).normalize().trim();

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
