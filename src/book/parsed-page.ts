import type { Root } from 'mdast';
import type { Problem } from '../results.ts';
import type { FrontMatter } from './front-matter.ts';
import type { Page } from './page.ts';

/** A page with its tree, from which both its blocks and its article are made. */
export interface ParsedPage {
  page: Page;
  /** Positions in the tree are those in `frontMatter.body`. */
  frontMatter: FrontMatter;
  tree: Root;
  /** The files that its prose includes. */
  included?: string[];
  problems: Problem[];
}
