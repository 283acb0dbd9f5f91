import type { Root } from 'mdast';
import type { Plugin } from 'unified';
import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import type { BlockView, Measurement, Problem } from '../results.ts';
import type { PlaceOf } from './nodes.ts';

/** What rendering a page needs to know about the rest of the book. It seldom changes, so articles stay cached. */
export interface BookContext {
  /** The page of each of the book's modules, and the anchors of its entries. */
  modules: Record<string, { route: string; anchors: string[] }>;
  /** The pages called README that keep that name, because their folder has an index too. */
  readmes: string[];
}

/** What is known of a page besides its tree. */
export interface PageInput {
  page: Page;
  /** The text that was parsed. */
  body: string;
  frontMatter: Record<string, unknown>;
  blocks: BlockView[];
  measurements: Measurement[];
  book: BookContext;
  settings: Settings;
}

export interface PageContext extends PageInput {
  placeOf: PlaceOf;
  /** An extension adds what it finds wrong. */
  problems: Problem[];
}

declare module 'vfile' {
  interface DataMap {
    erlbook: PageContext;
  }
}

export type Extension = Plugin<[], Root>;

/** Makes a remark plugin of a change to a page's tree. */
export const extension =
  (change: (tree: Root, context: PageContext) => void | Promise<void>): Extension =>
  () =>
  (tree, file) =>
    change(tree, file.data.erlbook as PageContext) as undefined | Promise<undefined>;
