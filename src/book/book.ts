import { basename, dirname, resolve } from 'node:path';
import { isWithin } from '../paths.ts';
import type { Problem } from '../results.ts';
import { isSummary, listMarkdown, readPages } from './find-pages.ts';
import { readLibrary } from './library/library.ts';
import { exDocNotices, ignoredNotices, initNotice } from './library/notices.ts';
import { asListed, listedFiles, listedSpelling, navigationByList, summaryBeside } from './listed-pages.ts';
import { type NavigationEntry, navigationByName } from './navigation.ts';
import type { Page } from './page.ts';
import type { Settings } from './settings.ts';
import { readTextAndProblems } from './text.ts';
import { withoutFragments } from './without-fragments.ts';

export interface Book {
  pages: Page[];
  navigation: NavigationEntry[];
  /** The `SUMMARY.md`, if there is one. */
  summary: string | undefined;
  problems: Problem[];
}

/** Loaded on demand, as it needs a Markdown parser. */
const readSummary = async (file: string, pages: Page[]) => (await import('./summary.ts')).readSummary(file, pages);

/** A README is the front page, unless `main` names another. */
const isFrontTaken = ({ main, root }: Settings, files: string[]): boolean =>
  main !== undefined && !files.some((file) => /^readme\b/i.test(basename(file)) && file === resolve(root, main));

/** Every Markdown file in the content folder. */
async function bookInFolder(settings: Settings): Promise<Book> {
  const { content, theme, rebar3, out } = settings;
  const isThemeFile = (file: string): boolean => isWithin(theme, file) && !isWithin(theme, content);
  const files = listMarkdown(content).filter((file) => !isThemeFile(file) && !(rebar3 && isWithin(out, file)));
  const summary = files.find((file) => isSummary(file) && dirname(file) === content);
  const chapters = files.filter((file) => file !== summary);
  const { pages, problems } = readPages(content, chapters, { isFrontTaken: isFrontTaken(settings, files) });
  problems.push(...ignoredNotices(chapters, content));
  if (!summary) {
    const whole = await withoutFragments(pages, settings.main && resolve(settings.root, settings.main));
    return { pages: whole, navigation: navigationByName(whole), summary, problems };
  }

  const { navigation, fragments, problems: faults } = await readSummary(summary, pages);
  const whole = pages.filter((page) => !fragments.includes(page));
  return { pages: whole, navigation, summary, problems: [...problems, ...faults] };
}

/** The files of the `pages` setting. Those that a `SUMMARY.md` leaves out keep the order of that list. */
async function listedBook(settings: Settings): Promise<Book> {
  const { content, root } = settings;
  const { listed, problems } = listedFiles(settings);
  const [summary] = [...summaryBeside(settings), ...[...listed.keys()].filter(isSummary)];
  const files = [...listed.keys()].filter((file) => file !== summary);
  const read = readPages(content, files, { isFrontTaken: isFrontTaken(settings, files), respell: listedSpelling });
  const pages = read.pages.map((page) => asListed(page, listed.get(page.file)));
  const matched = files.filter((file) => resolve(root, listed.get(file)?.path ?? '') !== file);
  problems.push(...read.problems, ...ignoredNotices(matched, content));
  if (!summary) return { pages, navigation: navigationByList(pages, listed), summary, problems };

  const ordered = await readSummary(summary, pages);
  const others = pages.filter((page) => !ordered.navigation.some(({ route }) => route === page.route));
  const placed = (isFront: boolean): NavigationEntry[] =>
    navigationByList(
      others.filter(({ route }) => isFront === (route === 'index.html')),
      listed,
    );
  problems.push(...ordered.problems.filter(({ file }) => file === summary));
  return { pages, navigation: [...placed(true), ...ordered.navigation, ...placed(false)], summary, problems };
}

/** Reads the chapters of a book, and their order. */
export async function readBook(settings: Settings): Promise<Book> {
  const { root, content, file, rebar3 } = settings;
  const book = await (settings.pages ? listedBook(settings) : bookInFolder(settings));
  const library = readLibrary(file ? root : content);
  const name = settings.title ?? library?.name ?? basename(file ? root : content);
  const pages = book.pages.map((page) => (page.route === 'index.html' ? { ...page, title: page.title ?? name } : page));
  const advice = library && !file ? (rebar3 ? exDocNotices : initNotice)(library) : [];
  const encoding = file ? readTextAndProblems(file).problems : [];
  return { ...book, pages, problems: [...book.problems, ...advice, ...encoding] };
}
