import type { Need } from '../markdown/context.ts';
import type { Heading } from '../markdown/tree.ts';
import type { Place, Problem } from '../results.ts';
import type { ArticleIndex } from './html/search/article-index.ts';

/** A link within the site, to be checked once all pages are known. */
export interface Link {
  place: Place;
  written: string;
  /** From the root of the site. */
  path: string;
  fragment: string;
  isEmbedded: boolean;
  /** For a file or folder that is no part of the site: its path, and its address in the repository if there is one. */
  source?: string;
  address?: string;
}

/** A page rendered by itself: without navigation, and with a slot where each block's state goes. */
export interface Article {
  title: string;
  description: string;
  html: string;
  headings: Heading[];
  ids: string[];
  links: Link[];
  /** The lines of the blocks that show a state. */
  blocks: number[];
  search?: ArticleIndex;
  needs: Need[];
  /** The files that it includes. */
  included: string[];
  /** What the other formats keep of the page, by their names. */
  parts: Record<string, unknown>;
  problems: Problem[];
}

export const stateSlot = (line: number, isHidden: boolean): string =>
  `erlbook-${isHidden ? 'hidden' : 'state'}:${line}`;

export const stateSlots = /<!--erlbook-(state|hidden):(\d+)-->/g;

export const emptyArticle = (title: string, problems: Problem[] = []): Article => ({
  title,
  description: '',
  html: '',
  headings: [],
  ids: [],
  links: [],
  blocks: [],
  needs: [],
  included: [],
  parts: {},
  problems,
});
