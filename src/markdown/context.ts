import type { Root } from 'mdast';
import type { Plugin } from 'unified';
import type { Addresses } from '../book/links.ts';
import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import type { SkippedWarnings } from '../book/skipped-warnings.ts';
import type { BlockView, Measurement, Problem } from '../results.ts';
import type { PlaceOf } from './nodes.ts';

/** What rendering a page needs to know about the rest of the book. It seldom changes, so articles stay cached. */
export interface BookContext {
  /** The page of each of the book's modules, with the anchors of its entries and of those that it hides. */
  modules: Record<string, { route: string; anchors: string[]; hidden: string[] }>;
  hiddenModules: string[];
  /** The names of the project's own applications. */
  applications: string[];
  /** The package of each module of the project's dependencies. */
  dependencies: Record<string, string>;
  addresses: Addresses;
  skippedWarnings: SkippedWarnings;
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

/** What a page may have that takes more files than the theme's usual ones. */
export type Need = 'formulas' | 'diagrams';

export interface PageContext extends PageInput {
  needs: Set<Need>;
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
