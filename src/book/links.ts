import { posix, relative, resolve } from 'node:path';
import { markdownExtension } from './find-pages.ts';
import type { Page } from './page.ts';
import { decodeLink, withSlashes } from './paths.ts';
import { exDocName } from './routes.ts';
import type { Settings } from './settings.ts';

/** The routes of a book's pages, by each of the ways in which links name them. */
export interface Addresses {
  /** By the path of their file from the content folder, and by the route itself. */
  byPath: Record<string, string>;
  /** By a name without a folder, as under ExDoc, where all pages stand side by side. */
  byName: Record<string, string>;
}

export interface LinkTarget {
  /** From the root of the site. */
  path: string;
  fragment: string;
  query: string;
  isPage: boolean;
  /** A file or folder of the project that is no part of the site, and is shown in the repository. */
  source?: string;
}

const own = <Value>(record: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** The addresses, without a folder, that ExDoc gives to the chapters. Namesakes are numbered, and the first keeps the name too. */
export function exDocAddresses(pages: Page[]): [address: string, page: Page][] {
  const named = pages
    .filter(({ module }) => !module)
    .map((page) => [page.alias ?? exDocName(page.file), page] as const);
  const counts = new Map<string, number>();
  for (const [name] of named) counts.set(name, (counts.get(name) ?? 0) + 1);
  let number = 0;
  const seen = new Set<string>();
  return named.flatMap(([name, page]) => {
    const names = [...(seen.has(name) ? [] : [name]), ...(counts.get(name) === 1 ? [] : [`${name}-${++number}`])];
    seen.add(name);
    return names.map((each): [string, Page] => [`${each}.html`, page]);
  });
}

/** Whether a book documents a library, and so may have been written for ExDoc. */
export const isOfLibrary = ({ pages, modules, applications = [] }: Settings): boolean =>
  pages !== undefined || modules.length > 0 || applications.length > 0;

export function addressesOf(pages: Page[], settings: Settings): Addresses {
  const chapters = pages.filter(({ module }) => !module);
  const pathOf = ({ file }: Page): string => withSlashes(relative(settings.content, file)).normalize();
  const byPath = [...pages.map(({ route }) => [route, route]), ...chapters.map((page) => [pathOf(page), page.route])];
  // Of several files of one name, the one nearest to the top is meant.
  const deepestFirst = chapters.toSorted((a, b) => b.route.split('/').length - a.route.split('/').length);
  const byName = [
    ...exDocAddresses(pages).map(([address, { route }]) => [address, route]),
    ...deepestFirst.map((page) => [posix.basename(pathOf(page)), page.route]),
  ];
  return { byPath: Object.fromEntries(byPath), byName: isOfLibrary(settings) ? Object.fromEntries(byName) : {} };
}

function pageAt(path: string, { byPath }: Addresses): string | undefined {
  const asRoute = path.replace(markdownExtension, '.html');
  const asIndex = markdownExtension.test(path) ? asRoute.replace(/(^|\/)readme\.html$/i, '$1index.html') : path;
  const ofFolder = posix.extname(path) === '' ? posix.join(path, 'index.html') : path;
  return [path, asRoute, asIndex, ofFolder].map((each) => own(byPath, each)).find(Boolean);
}

/** ExDoc finds a guide by its file's name from anywhere, and people also write its path from the project's folder. */
function pageNamed(written: string, addresses: Addresses): string | undefined {
  if (Object.keys(addresses.byName).length === 0) return undefined;
  const path = posix.normalize(written);
  return own(addresses.byPath, path) ?? own(addresses.byName, path);
}

const sourceFile = /(?:^|\/)\.?[^./]*$|\.(?:[ehxy]rl|exs?|src|config|script|escript|lock|mk|[ch]|cpp|sh|ya?ml|toml)$/i;

/** A sample beside the chapters of a content folder is a download. Among a project's own files it is source code. */
const isSource = (path: string, { content, root }: Settings): boolean =>
  path.startsWith('../') ||
  markdownExtension.test(path) ||
  (content === root ? sourceFile.test(path) : path.endsWith('/') || posix.extname(path) === '');

/** Where a link on a page leads. Undefined if it is to another host. */
export function resolveLink(url: string, page: Page, addresses: Addresses, settings: Settings): LinkTarget | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return undefined;
  const [, address = '', query = '', hash = ''] = /^([^#?]*)(\?[^#]*)?(?:#(.*))?$/s.exec(url) ?? [];
  const [written, fragment] = [decodeLink(address), decodeLink(hash)];
  const joined = written.startsWith('/') ? posix.join('.', written) : posix.join(posix.dirname(page.route), written);
  const isFolder = /(?:^|\/)\.{0,2}$/.test(written);
  const path = isFolder ? posix.join(joined, 'index.html') : joined;

  const route = written === '' ? page.route : (pageAt(path, addresses) ?? pageNamed(written, addresses));
  if (route) return { path: route, fragment, query, isPage: true };
  // A site without a front page is given one.
  const isKept = path === 'index.html' || !isSource(isFolder ? posix.join(joined, '/') : joined, settings);
  const source = isKept ? undefined : resolve(page.module ? settings.root : settings.content, joined);
  return { path, fragment, query, isPage: false, source };
}
