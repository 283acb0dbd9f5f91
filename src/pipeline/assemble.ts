import { basename, dirname } from 'node:path';
import { readBook } from '../book/book.ts';
import type { NavigationEntry } from '../book/navigation.ts';
import type { Page } from '../book/page.ts';
import type { BookContext, Format } from '../formats/article.ts';
import { sourcesOf } from '../formats/html/site/sources.ts';
import type { Site, SiteFiles, SitePage } from '../formats/site.ts';
import { siteFiles } from '../formats/site-files.ts';
import { makeReport } from '../report/make-report.ts';
import { ErlbookError, type Report } from '../results.ts';
import { jobsOf } from './options.ts';
import type { Project } from './project.ts';
import { renderArticles } from './renderer.ts';

/** A site in memory. */
export interface Assembly {
  site: Site;
  files: SiteFiles;
  report: Report;
  /** The files that it was made from. */
  sources: string[];
}

function bookContext(pages: Page[], formats: Format[]): BookContext {
  const modules = pages.flatMap(({ module, route }) =>
    module ? [[module.name, { route, anchors: module.entries.map(({ anchor }) => anchor) }] as const] : [],
  );
  const readmes = pages.map(({ route }) => route).filter((route) => /(?:^|\/)readme\.html$/i.test(route));
  return { formats, modules: Object.fromEntries(modules), readmes };
}

/** A module gives way to a chapter of its name, and to the site's front page, and becomes `NAME.module.html`. */
function besideChapters(modules: Page[], chapters: Page[]): Page[] {
  const taken = new Set(['index.html', ...chapters.map(({ route }) => route)]);
  return modules.map((page) =>
    taken.has(page.route) ? { ...page, route: page.route.replace(/html$/, 'module.html') } : page,
  );
}

/** Reads, checks and renders a book. Checking and rendering do not wait for each other. */
export async function assemble(project: Project, formats: Format[], isChecked: boolean): Promise<Assembly> {
  const { settings, options, cache } = project;
  const book = await readBook(settings);
  const reference = await project.readModules(settings.modules);
  const modulePages = besideChapters(reference.pages, book.pages);
  const pages = [...book.pages, ...modulePages];
  if (pages.length + reference.problems.length === 0) {
    throw new ErlbookError(
      `there is no Markdown page in ${settings.content}. Add one, or start a book with \`erlbook init\`.`,
    );
  }

  const { root, infix, languages } = settings;
  const context = bookContext(pages, formats);
  const tasks = pages.map((page) => ({
    page,
    settings: { root, infix, languages },
    sourceLinks: sourcesOf(page, settings).links,
    book: context,
  }));
  // One VM boots at once. How many more there is room for depends on how much there is to render.
  const jobs = jobsOf(options);
  const checking = isChecked ? await project.startChecking(pages, jobs - 1) : undefined;
  const [results, rendered] = await Promise.all([
    checking?.results,
    renderArticles(tasks, cache, jobs, checking?.leaveJobs),
  ]);

  const sitePages = new Map(
    rendered.map((versioned, index): [string, SitePage] => {
      const page = pages[index] as Page;
      return [page.route, { page, ...versioned, result: results?.[index] }];
    }),
  );
  const moduleEntries: NavigationEntry[] = modulePages.map(({ route }) => ({ kind: 'chapter', depth: 0, route }));
  const entries: NavigationEntry[] = [
    ...book.navigation,
    ...(moduleEntries.length > 0 ? [{ kind: 'part', depth: 0, title: 'Modules' } as const, ...moduleEntries] : []),
  ];
  const navigation = entries
    .filter(({ route }) => route !== '404.html')
    .map((entry) => ({ ...entry, title: entry.title ?? sitePages.get(entry.route ?? '')?.article.title ?? '' }));
  const title =
    settings.title ??
    sitePages.get('index.html')?.article.title ??
    basename(settings.file ? dirname(settings.file) : settings.content);

  const site: Site = { title, settings, formats, navigation, pages: sitePages };
  const { files, copied, problems: linkProblems } = siteFiles(site);
  const problems = [
    ...book.problems,
    ...reference.problems,
    ...rendered.flatMap(({ article }) => article.problems),
    ...linkProblems,
  ];
  const sources = [
    ...pages.map(({ file }) => file),
    ...rendered.flatMap(({ article }) => article.included ?? []),
    ...copied,
    book.summary ?? [],
    settings.file ?? [],
  ].flat();
  return {
    site,
    files,
    sources,
    report: makeReport(results ?? [], problems, checking?.releases ?? [], options.strict),
  };
}
