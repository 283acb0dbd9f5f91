import type { Measurement } from '../book/benchmark-results.ts';
import type { Page } from '../book/page.ts';
import type { BlockView, Place, Problem } from '../results.ts';

export const formats = ['html', 'man', 'markdown'] as const;

export type Format = (typeof formats)[number];

/** What rendering a page needs to know about the rest of the book. It seldom changes, so articles stay cached. */
export interface BookContext {
  formats: Format[];
  /** The page of each of the book's modules, and the anchors of its entries. */
  modules: Record<string, { route: string; anchors: string[] }>;
  /** The pages called README that keep that name, because their folder has an index too. */
  readmes: string[];
}

export interface ArticleInput {
  page: Page;
  /** The page's text without front matter. */
  body: string;
  frontMatter: Record<string, unknown>;
  blocks: BlockView[];
  /** Whether infix is marked in the page's code spans. */
  infix: boolean;
  measurements: Measurement[];
  /** For a reference page: the address of the source line of each entry, by its anchor. */
  sourceLinks: Record<string, string>;
  book: BookContext;
}

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

/** A link within the site, to be checked once all pages are known. */
export interface Link {
  place: Place;
  written: string;
  /** From the root of the site. */
  path: string;
  fragment: string;
  isEmbedded: boolean;
}

/** The id and the title of a heading, and the text below it. An entry of a module has its full name too. */
export type SearchSection = [id: string, title: string, text: string, entry?: string];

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
  search: SearchSection[];
  /** The files that its blocks include. */
  included?: string[];
  markdown?: string;
  man?: { section: string; body: string };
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
  search: [],
  problems,
});
