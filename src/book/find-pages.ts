import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { error, type Problem } from '../results.ts';
import { holdsDependencies } from './library/library.ts';
import { type Page, readPage } from './page.ts';
import { isFolder, withSlashes } from './paths.ts';

export interface Found {
  pages: Page[];
  problems: Problem[];
}

/** The file by which a folder is known to be a built site. */
export const manifestName = '.erlbook-manifest.json';

export const markdownExtension = /\.(md|markdown)$/i;

export const isSummary = (file: string): boolean => /^summary\.(md|markdown)$/i.test(basename(file));

/** Sorts `2` before `10`. `Intl.Collator` would too, but is slow to load. */
const sortKey = (name: string): string =>
  `${name
    .toLowerCase()
    .normalize('NFD')
    .replace(/\d+/g, (digits) => digits.padStart(20, '0'))}\0${name}`;

export const inNaturalOrder = (paths: string[]): string[] =>
  paths.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));

/** Whether an entry of a folder is hidden, or holds other people's files. */
export const isForeign = (folder: string, name: string): boolean =>
  name.startsWith('.') || ['node_modules', '_build'].includes(name) || holdsDependencies(folder, name);

/**
 * The files below a folder in natural order, without hidden ones, dependencies and built sites.
 * A link is followed unless it leads to a folder that is listed already. A real folder is always listed.
 */
export const listFiles = (folder: string): string[] => filesBelow(folder, new Set(), false);

function filesBelow(folder: string, visited: Set<string>, isLinked: boolean): string[] {
  const real = realpathSync(folder);
  if (isLinked && visited.has(real)) return [];
  visited.add(real);
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !isForeign(folder, name))
    .map((entry) => ({ entry, key: sortKey(entry.name) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap(({ entry }) => {
      const path = join(folder, entry.name);
      if (!(entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path)))) return [path];
      return existsSync(join(path, manifestName)) ? [] : filesBelow(path, visited, isLinked || entry.isSymbolicLink());
    });
}

export const listMarkdown = (folder: string): string[] =>
  listFiles(folder).filter((file) => markdownExtension.test(file));

export interface Naming {
  /** Whether another page than the README is the front page. */
  isFrontTaken: boolean;
  /** Gives a page's address, without `.html`, from its path. */
  respell?: (stem: string) => string;
}

/** Reads the pages of a book, and gives each its place in the site. A README is its folder's index, unless that is taken. */
export function readPages(content: string, files: string[], { isFrontTaken, respell }: Naming): Found {
  const stemOf = (file: string): string => {
    const stem = withSlashes(relative(content, file)).replace(markdownExtension, '').normalize();
    return respell?.(stem) ?? stem;
  };
  const stems = new Set([...files.map(stemOf), ...(isFrontTaken ? ['index'] : [])]);
  const owners = new Map<string, string>();
  const problems: Problem[] = [];

  const pages = files.map((file) => {
    const stem = stemOf(file);
    const asIndex = stem.replace(/(^|\/)readme$/i, '$1index');
    const route = `${stems.has(asIndex) ? stem : asIndex}.html`;
    const owner = owners.get(route);
    if (owner) problems.push(error({ file, line: 1 }, `${basename(owner)} becomes ${route} too. Rename one of them.`));
    owners.set(route, file);
    const read = readPage(file, route);
    problems.push(...read.problems);
    return read.page;
  });
  return { pages, problems };
}
