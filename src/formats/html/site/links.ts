import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { markdownExtension } from '../../../book/find-pages.ts';
import { isOfLibrary } from '../../../book/links.ts';
import type { Page } from '../../../book/page.ts';
import { decodeLink, isFile, isFolder } from '../../../book/paths.ts';
import { isSkipped, skippedWarnings } from '../../../book/skipped-warnings.ts';
import { staysWithin } from '../../../paths.ts';
import { error, type Problem, warning } from '../../../results.ts';
import type { Link } from '../../article.ts';
import type { Site } from '../../site.ts';
import { suggester } from './suggestions.ts';

/** The file at a path of the site, however its name is composed in Unicode. */
function findFile(folder: string, path: string): string | undefined {
  if (isFile(join(folder, path))) return join(folder, path);
  const found = path.split('/').reduce((parent, name) => {
    const names = isFolder(parent) ? readdirSync(parent) : [];
    return join(parent, names.find((candidate) => candidate.normalize() === name) ?? name);
  }, folder);
  return isFile(found) ? found : undefined;
}

/** Checks every link within the site, and finds the other files that pages use. `copied` are those it has anyway. */
export function checkLinks(
  site: Site,
  generated: Set<string>,
  copied: Map<string, string>,
): { problems: Problem[]; assets: Map<string, string> } {
  const { pages, settings } = site;
  const { root, content } = settings;
  const assets = new Map<string, string>();
  const idsByRoute = new Map([...pages].map(([route, { article }]) => [route, new Set(article.ids)]));
  const skipped = skippedWarnings(
    [...pages.values()].map(({ page }) => page),
    settings,
  );
  const suggest = suggester(site);

  function checkFragment({ path, fragment, written, place }: Link, ids: Set<string>): Problem[] {
    if (fragment === '' || fragment === 'top' || ids.has(fragment)) return [];
    const shown = decodeLink(written.replace(/#.*/, ''));
    const meant = suggest.anchor(fragment, ids);
    const name = (markdownExtension.test(shown) && shown) || posix.basename(pages.get(path)?.page.file ?? '');
    const remedy = meant ? `Did you mean #${meant}?` : 'Correct the link, or add the anchor with {: #id }.';
    return [error(place, `no heading #${fragment} in ${name}. ${remedy}`)];
  }

  function fileAt(path: string, shown: string, { origins, file }: Page): string | undefined {
    // A module's documentation keeps its files in its application, and not among the chapters.
    const folders = [content, ...(origins ? ['..', '../..', '../../doc'].map((up) => join(file, up)) : [])];
    const found = folders.map((folder) => findFile(folder, path)).find(Boolean);
    if (found || !isOfLibrary(settings) || shown.startsWith('../')) return found;
    // Under ExDoc every page stands at the top of the site, and paths start there.
    return copied.get(posix.normalize(shown)) ?? findFile(content, shown) ?? findFile(root, shown);
  }

  function missing({ path, isEmbedded, place }: Link, shown: string, page: Page): Problem[] {
    if (!isEmbedded && isSkipped(place, page, skipped)) return [];
    const kind = isEmbedded
      ? 'image or file'
      : path.endsWith('.html') || markdownExtension.test(path)
        ? 'page'
        : 'file';
    const meant = suggest.file(shown, page);
    const remedy = meant ? `Did you mean ${meant}?` : 'Correct the link, or add the file.';
    return [error(place, `there is no ${kind} ${shown}. ${remedy}`)];
  }

  function check(link: Link, page: Page): Problem[] {
    const { path, written, place, source, address } = link;
    const shown = decodeLink(written.replace(/[?#].*/, ''));
    const ids = idsByRoute.get(path);
    if (ids) return checkFragment(link, ids);
    if (source && address) return existsSync(source) ? [] : missing(link, shown, page);
    if (path === '..' || path.startsWith('../'))
      return [error(place, `${shown} leads out of the book. Move the file into the book, or give a full address.`)];
    if (generated.has(path) || copied.has(path)) return [];

    const file = markdownExtension.test(path) ? undefined : fileAt(path, shown, page);
    if (!file && source && existsSync(source))
      return [warning(place, `${shown} is not published with the book. Set "repository", and the link leads there.`)];
    if (!file) return missing(link, shown, page);
    if (![root, content].some((folder) => staysWithin(folder, file)))
      return [error(place, `${shown} is a link that leads out of the project. Copy the file into the book.`)];
    assets.set(path, file);
    return [];
  }

  const problems = [...pages.values()].flatMap(({ page, article }) =>
    article.links.flatMap((link) => check(link, page)),
  );
  for (const { route, id, place } of site.navigation.flatMap(({ section }) => section ?? [])) {
    const ids = idsByRoute.get(route);
    const found = ids ? checkFragment({ place, written: '', path: route, fragment: id, isEmbedded: false }, ids) : [];
    problems.push(...found.map(({ message }) => warning(place, message)));
  }
  return { problems, assets };
}
