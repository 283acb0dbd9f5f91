import type { Book } from '../../book/book.ts';
import type { NavigationEntry } from '../../book/navigation.ts';
import type { Page } from '../../book/page.ts';
import { encodeRoute } from '../../book/routes.ts';
import type { Settings } from '../../book/settings.ts';
import type { Problem } from '../../results.ts';
import { escapeText } from '../markdown.ts';
import { linesAt } from '../model.ts';
import { pageOf } from '../page/origins.ts';
import { type Group, groupModules } from './groups.ts';

/** Where ExDoc has it. */
const indexRoute = 'api-reference.html';

function indexPage(groups: Group[], { file, root, labels }: Settings): Page {
  const item = ({ route, module }: Page): string =>
    `- [${escapeText(module?.name ?? '')}](<${encodeRoute(route)}>)${module?.summary ? ` – ${escapeText(module.summary)}` : ''}`;
  const sections = groups.map(
    ({ title = labels.modules, pages }) => `## ${escapeText(title)}\n\n${pages.map(item).join('\n')}`,
  );
  const place = { file: file ?? root, line: 1 };
  return pageOf(
    place.file,
    indexRoute,
    linesAt(place, [`# ${escapeText(labels.apiReference)}`, ...sections].join('\n\n')),
  );
}

const entryOf = ({ route }: Page): NavigationEntry => ({ kind: 'chapter', depth: 0, route });

/** The index of a book's modules, and its navigation with the pages of the modules and of their overviews. */
export function referencePart(
  pages: Page[],
  book: Book,
  settings: Settings,
): { index: Page | undefined; navigation: NavigationEntry[]; problems: Problem[] } {
  const modules = pages.filter(({ module }) => module);
  const { groups, problems } = groupModules(modules, settings);
  const hasIndex = modules.length > 0 && ![...book.pages, ...pages].some(({ route }) => route === indexRoute);
  const index = hasIndex ? indexPage(groups, settings) : undefined;

  const opening = [...pages.filter(({ module }) => !module), ...(index && modules.length > 1 ? [index] : [])];
  const [first, ...rest] = groups[0]?.title === undefined ? groups : [undefined, ...groups];
  const parts = [{ title: settings.labels.modules, pages: [...opening, ...(first?.pages ?? [])] }, ...rest];
  const entries = parts.flatMap((part): NavigationEntry[] =>
    part?.pages.length ? [{ kind: 'part', depth: 0, title: part.title }, ...part.pages.map(entryOf)] : [],
  );
  return { index, navigation: [...book.navigation, ...entries], problems };
}
