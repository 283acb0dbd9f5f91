import { dirname } from 'node:path';
import { isWithin } from '../paths.ts';
import type { Problem } from '../results.ts';
import { isSummary, listMarkdown, readPages } from './find-pages.ts';
import { type NavigationEntry, navigationByName } from './navigation.ts';
import type { Page } from './page.ts';
import type { Settings } from './settings.ts';

export interface Book {
  pages: Page[];
  navigation: NavigationEntry[];
  /** The `SUMMARY.md`, if there is one. */
  summary: string | undefined;
  problems: Problem[];
}

/** Reads the chapters in the content folder, and their order. */
export async function readBook({ content, theme }: Settings): Promise<Book> {
  const isThemeFile = (file: string): boolean => isWithin(theme, file) && !isWithin(theme, content);
  const files = listMarkdown(content).filter((file) => !isThemeFile(file));
  const summary = files.find((file) => isSummary(file) && dirname(file) === content);
  const { pages, problems } = readPages(
    content,
    files.filter((file) => file !== summary),
  );
  if (!summary) return { pages, navigation: navigationByName(pages), summary, problems };

  const { readSummary } = await import('./summary.ts');
  const ordered = readSummary(summary, pages);
  return { pages, navigation: ordered.navigation, summary, problems: [...problems, ...ordered.problems] };
}
