import { posix } from 'node:path';
import type { Place } from '../results.ts';
import type { Page } from './page.ts';

/** A row of the table of contents. Rows are in reading order, and `depth` nests them. */
export interface NavigationEntry {
  kind: 'part' | 'chapter';
  depth: number;
  /** Without one, the page's own title stands. */
  title?: string;
  /** The page that it stands for. Parts, drafts, folders without an index, and the links below have none. */
  route?: string;
  /** For a link to a heading of a page that has an entry of its own. */
  section?: { route: string; id: string; place: Place };
  /** For a page of the reference, until the modules have been read: its file, its module's name, or its route. */
  wanted?: { target: string; place: Place };
  /** For a link to another site. */
  url?: string;
}

/** The order of the file names, with each folder's index first and the folder's pages nested under it. */
export function navigationByName(pages: Page[], folder = '', depth = 0): NavigationEntry[] {
  const index = `${folder}index.html`;
  const entries: NavigationEntry[] = [];
  const seen = new Set([index]);
  if (folder === '' && pages.some(({ route }) => route === index))
    entries.push({ kind: 'chapter', depth, route: index });

  for (const { route } of pages) {
    const child = folder + (route.slice(folder.length).match(/^[^/]*\/?/)?.[0] ?? '');
    if (seen.has(child)) continue;
    seen.add(child);
    if (!child.endsWith('/')) {
      entries.push({ kind: 'chapter', depth, route });
      continue;
    }
    const inside = pages.filter((page) => page.route.startsWith(child));
    const opening = inside.find((page) => page.route === `${child}index.html`);
    entries.push(
      { kind: 'chapter', depth, ...(opening ? { route: opening.route } : { title: posix.basename(child) }) },
      ...navigationByName(inside, child, depth + 1),
    );
  }
  return entries;
}
