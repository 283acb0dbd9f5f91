import type { NavigationEntry } from '../book/navigation.ts';
import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import type { PageResult } from '../results.ts';
import type { Article } from './article.ts';

export interface UseLink {
  href: string;
  title: string;
}

export interface SitePage {
  page: Page;
  article: Article;
  /** Changes whenever the page or its article does. */
  version: string;
  /** Undefined if the book was not checked. */
  result: PageResult | undefined;
  /** For a module: the functions that passing examples call, by their anchors, with links to those that stand elsewhere. */
  uses?: Record<string, UseLink[]>;
  /** While an author works on the page: gives the HTML to add to the block at a line. Line 0 is the top. */
  notices?: (line: number) => string;
}

export type TitledEntry = NavigationEntry & { title: string };

export interface Site {
  title: string;
  settings: Settings;
  formats: string[];
  navigation: TitledEntry[];
  pages: Map<string, SitePage>;
}

export interface SiteFile {
  make: () => string | Buffer;
  /** For a file that is costly to make: changes whenever its content would. */
  version?: string;
  /** The author's file that it is a copy of. */
  copyOf?: string;
}

/** The files of a site by their paths. */
export type SiteFiles = Map<string, SiteFile>;
