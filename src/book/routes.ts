import { posix } from 'node:path';

/** The folder of the site that holds the theme's files and the generated pages. */
export const ownFolder = 'erlbook';

/** Where ExDoc has the list of the modules. */
export const moduleIndexRoute = 'api-reference.html';

export const printRoute = `${ownFolder}/print.html`;

export const epubRoute = 'book.epub';

export const encodeRoute = (route: string): string => route.replace(/[^\w./-]+/g, encodeURIComponent);

/** Keeps the characters of ExDoc's anchors as they are. */
export const encodeFragment = (id: string): string =>
  encodeURIComponent(id).replace(/%2F|%3A|%40/g, decodeURIComponent);

/** The way from a page up to the root of the site, such as `../`. */
export const rootFrom = (route: string): string => '../'.repeat(route.split('/').length - 1);

export function hrefTo(target: string, from: string, id = '', query = ''): string {
  const path = target === from && id ? '' : encodeRoute(posix.relative(`/${posix.dirname(from)}`, `/${target}`));
  return `${path}${query}${id && `#${encodeFragment(id)}`}`;
}

/** A page's file name, or for an index that of its folder. */
export const pageName = (route: string): string => posix.basename(route.replace(/\/index\.html$/, ''), '.html');

/** The id that ExDoc makes of a heading. */
export const exDocId = (text: string): string =>
  text
    .replace(/[^\p{L}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();

/** The name, without `.html`, under which ExDoc publishes a file. */
export const exDocName = (path: string): string => exDocId(posix.parse(path).name);

export const isChangelog = (name: string): boolean =>
  /^(?:change[-_]?log|changes|history|news|release[-_]?notes)(?:\.(?:md|markdown|txt))?$/i.test(name);

export const markdownRoute = (route: string): string => route.replace(/\.html$/, '.md');
