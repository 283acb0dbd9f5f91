import { basename, dirname } from 'node:path';
import { type Book, readBook } from '../book/book.ts';
import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import type { Memoized } from '../cache/memo.ts';
import type { Article } from '../formats/article.ts';
import type { Site, SitePage } from '../formats/site.ts';
import { referencePart } from '../modules/book/reference-part.ts';
import { ErlbookError, type PageResult } from '../results.ts';
import { readModules } from './module-pages.ts';
import type { Project } from './project.ts';
import { unusedMarkers } from './unused-markers.ts';
import { withUseLinks } from './uses.ts';

export interface WholeBook extends Book {
  /** The list of the modules, which is among the pages and has nothing to check. */
  index: Page | undefined;
  /** The pages of hidden modules. */
  unpublished: Page[];
}

/** A module gives way to a chapter of its name, and to the site's front page, and becomes `NAME.module.html`. */
function besideChapters(modules: Page[], chapters: Page[]): Page[] {
  const taken = new Set(['index.html', ...chapters.map(({ route }) => route)]);
  return modules.map((page) =>
    taken.has(page.route) ? { ...page, route: page.route.replace(/html$/, 'module.html') } : page,
  );
}

/** The chapters of a book, and after them the pages of its modules. */
export async function readWholeBook(project: Project): Promise<WholeBook> {
  const { settings } = project;
  const book = await readBook(settings);
  const reference = await readModules(settings.modules, project);
  const modulePages = besideChapters(reference.pages, book.pages);
  if (book.pages.length + modulePages.length + reference.problems.length === 0) {
    throw new ErlbookError(
      `there is no Markdown page in ${settings.content}. Add one, or start a book with \`erlbook init\`.`,
    );
  }
  const unused = await unusedMarkers([...book.pages, ...modulePages, ...reference.hidden], settings);
  const { index, navigation, problems } = referencePart(modulePages, book, settings);
  return {
    ...book,
    pages: [...book.pages, ...(index ? [index] : []), ...modulePages],
    index,
    unpublished: reference.hidden,
    navigation,
    problems: [...book.problems, ...reference.problems, ...problems, ...unused],
  };
}

/** Joins a book's pages with their articles, which are in the same order, and their verdicts. */
export function siteOf(
  book: Book,
  articles: Memoized<Article>[],
  results: PageResult[] | undefined,
  { settings, formats }: { settings: Settings; formats: string[] },
): Site {
  const resultOf = new Map(results?.map((result) => [result.file, result]));
  const joined = articles.map(({ value: article, version }, index): SitePage => {
    const page = book.pages[index] as Page;
    return { page, article, version, result: resultOf.get(page.file) };
  });
  const pages = new Map(withUseLinks(joined).map((each) => [each.page.route, each]));
  const navigation = book.navigation
    .filter(({ route }) => route !== '404.html')
    .map((entry) => ({ ...entry, title: entry.title ?? pages.get(entry.route ?? '')?.article.title ?? '' }));
  const title =
    settings.title ??
    pages.get('index.html')?.article.title ??
    basename(settings.file ? dirname(settings.file) : settings.content);
  return { title, settings, formats, navigation, pages };
}

/** The files that a site's pages were made from. */
export const sourcesOf = ({ summary }: Book, { pages, settings }: Site): string[] => [
  ...[...pages.values()].flatMap(({ page, article }) => [page.file, ...article.included]),
  ...[summary, settings.file].filter((file) => file !== undefined),
];
