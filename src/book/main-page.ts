import { relative, resolve } from 'node:path';
import { ErlbookError } from '../results.ts';
import { nearMiss } from './near-miss.ts';
import type { Page } from './page.ts';
import { withSlashes } from './paths.ts';
import { exDocName } from './routes.ts';
import type { Settings } from './settings.ts';
import { placeOfSetting } from './settings-file.ts';

/** The page that `main` names: by its file, its module, its address or its name under ExDoc. */
export function mainPage(pages: Page[], settings: Settings): Page | undefined {
  const { main, root, content } = settings;
  if (main === undefined) return undefined;
  const name = main.replace(/\.html$/, '');
  const ways: ((page: Page) => boolean)[] = [
    ({ file }) => file === resolve(root, main),
    ({ file }) => file === resolve(content, main),
    ({ module }) => module?.name === name,
    ({ route }) => route === `${name}.html`,
    ({ module, alias, file }) => !module && (alias ?? exDocName(file)) === name,
  ];
  const found = ways.map((isMeant) => pages.find(isMeant)).find(Boolean);
  const index = pages.find(({ route }) => route === 'index.html');
  const refusal = (message: string): ErlbookError => new ErlbookError(message, placeOfSetting(settings, 'main'));
  if (!found) {
    const names = pages.map(({ module, file }) => module?.name ?? withSlashes(relative(root, file)));
    const meant = nearMiss(main, names);
    const remedy = meant ? `Did you mean ${meant}?` : "Give a page's path, or a module's name.";
    throw refusal(`"main" names ${main}, which is not in the book. ${remedy}`);
  }
  if (index && index !== found)
    throw refusal(`"main" names ${main}, but ${relative(root, index.file)} is the front page. Rename that file.`);
  return found;
}
