import { basename } from 'node:path';
import type { Book } from '../../book/book.ts';
import type { NavigationEntry } from '../../book/navigation.ts';
import type { Page } from '../../book/page.ts';
import { encodeRoute, moduleIndexRoute } from '../../book/routes.ts';
import type { Settings } from '../../book/settings.ts';
import { error, type Problem, warning } from '../../results.ts';
import { escapeText } from '../markdown.ts';
import { linesAt } from '../model.ts';
import { pageOf } from '../page/origins.ts';
import { type Group, groupModules } from './groups.ts';

function indexPage(groups: Group[], { file, root, labels }: Settings): Page {
  const item = ({ route, module }: Page): string =>
    `- [${escapeText(module?.name ?? '')}](<${encodeRoute(route)}>)${module?.summary ? ` – ${escapeText(module.summary)}` : ''}`;
  const sections = groups.map(
    ({ title = labels.modules, pages }) => `## ${escapeText(title)}\n\n${pages.map(item).join('\n')}`,
  );
  const place = { file: file ?? root, line: 1 };
  return pageOf(
    place.file,
    moduleIndexRoute,
    linesAt(place, [`# ${escapeText(labels.apiReference)}`, ...sections].join('\n\n')),
  );
}

const entryOf = ({ route }: Page): NavigationEntry => ({ kind: 'chapter', depth: 0, route });

/** Gives the entries of a `SUMMARY.md` that name pages of the reference their routes. */
function withPlaced(navigation: NavigationEntry[], pages: Page[], problems: Problem[]): NavigationEntry[] {
  const placed = new Set<Page>();
  return navigation.flatMap(({ wanted, ...entry }) => {
    if (!wanted) return entry;
    const { target, place } = wanted;
    const page = pages.find(({ file, route, module }) => [file, route, module?.source, module?.name].includes(target));
    if (!page)
      problems.push(error(place, `${basename(target)} has no page. Add it to "modules", or remove the entry.`));
    else if (placed.has(page))
      problems.push(warning(place, `${basename(target)} is listed twice. Remove one of the entries.`));
    if (!page || placed.has(page)) return [];
    placed.add(page);
    return { ...entry, route: page.route };
  });
}

/** The index of a book's modules, and its navigation with the pages of the modules and of their overviews. */
export function referencePart(
  pages: Page[],
  book: Book,
  settings: Settings,
): { index: Page | undefined; navigation: NavigationEntry[]; problems: Problem[] } {
  const modules = pages.filter(({ module }) => module);
  const { groups, problems } = groupModules(modules, settings);
  const hasIndex = modules.length > 0 && ![...book.pages, ...pages].some(({ route }) => route === moduleIndexRoute);
  const index = hasIndex ? indexPage(groups, settings) : undefined;

  const navigation = withPlaced(book.navigation, [...pages, ...(index ? [index] : [])], problems);

  const opening = [...pages.filter(({ module }) => !module), ...(index && modules.length > 1 ? [index] : [])];
  const untitled = groups.find(({ title }) => title === undefined);
  const parts = [
    { title: settings.labels.modules, pages: [...opening, ...(untitled?.pages ?? [])] },
    ...groups.filter((group) => group !== untitled),
  ];
  const listed = new Set(navigation.map(({ route }) => route));
  const entries = parts.flatMap(({ title, pages: own }): NavigationEntry[] => {
    const rest = own.filter(({ route }) => !listed.has(route));
    return rest.length > 0 ? [{ kind: 'part', depth: 0, title }, ...rest.map(entryOf)] : [];
  });
  return { index, navigation: [...navigation, ...entries], problems };
}
