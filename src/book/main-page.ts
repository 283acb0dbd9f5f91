import { relative, resolve } from 'node:path';
import { ErlbookError } from '../results.ts';
import { nearMiss } from './near-miss.ts';
import type { Page } from './page.ts';
import { withSlashes } from './paths.ts';
import { exDocName } from './routes.ts';
import type { Settings } from './settings.ts';
import { placeOfSetting } from './settings-file.ts';

/** The page that a setting names: by its file, its module, its address or its name under ExDoc. */
export function namedPage(key: 'main' | 'redirects', written: string, pages: Page[], settings: Settings): Page {
  const { root, content } = settings;
  const name = written.replace(/\.html$/, '');
  const ways: ((page: Page) => boolean)[] = [
    ({ file }) => file === resolve(root, written),
    ({ file }) => file === resolve(content, written),
    ({ module }) => module?.name === name,
    ({ route }) => route === `${name}.html`,
    ({ module, alias, file }) => !module && (alias ?? exDocName(file)) === name,
  ];
  const found = ways.map((isMeant) => pages.find(isMeant)).find(Boolean);
  if (found) return found;
  const names = pages.map(({ module, file }) => module?.name ?? withSlashes(relative(root, file)));
  const meant = nearMiss(written, names);
  const remedy = meant ? `Did you mean ${meant}?` : "Give a page's path, or a module's name.";
  throw new ErlbookError(
    `"${key}" names ${written}, which is not in the book. ${remedy}`,
    placeOfSetting(settings, key),
  );
}

export function mainPage(pages: Page[], settings: Settings): Page | undefined {
  const { main, root } = settings;
  if (main === undefined) return undefined;
  const found = namedPage('main', main, pages, settings);
  const index = pages.find(({ route }) => route === 'index.html');
  if (index && index !== found) {
    const message = `"main" names ${main}, but ${relative(root, index.file)} is the front page. Rename that file.`;
    throw new ErlbookError(message, placeOfSetting(settings, 'main'));
  }
  return found;
}
