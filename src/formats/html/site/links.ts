import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { markdownExtension } from '../../../book/find-pages.ts';
import { nearMiss } from '../../../book/near-miss.ts';
import type { Page } from '../../../book/page.ts';
import { decodeLink, isFile } from '../../../book/paths.ts';
import { staysWithin } from '../../../paths.ts';
import { error, type Problem, warning } from '../../../results.ts';
import type { Link } from '../../article.ts';
import type { Site, SiteFiles } from '../../site.ts';

/** The file at a path of the site, however its name is composed in Unicode. */
function findFile(folder: string, path: string): string | undefined {
  if (isFile(join(folder, path))) return join(folder, path);
  const found = path.split('/').reduce((parent, name) => {
    const names = existsSync(parent) && !isFile(parent) ? readdirSync(parent) : [];
    return join(parent, names.find((candidate) => candidate.normalize() === name) ?? name);
  }, folder);
  return isFile(found) ? found : undefined;
}

/** Checks every link within the site, and finds the other files that pages use. `generated` are those it has anyway. */
export function checkLinks(
  { pages, settings, navigation }: Site,
  generated: SiteFiles,
): { problems: Problem[]; assets: Map<string, string> } {
  const assets = new Map<string, string>();
  // Each suggestion looks at all of a page's ids, so only the first dead anchors get one.
  let suggestions = 50;
  const idsByRoute = new Map([...pages].map(([route, { article }]) => [route, new Set(article.ids)]));

  function fault({ path, fragment, written, isEmbedded }: Link, { module, file: source }: Page): string | undefined {
    const shown = decodeLink(written.replace(/#.*/, ''));
    if (path === '..' || path.startsWith('../'))
      return `${shown} leads out of the book. Move the file into the book, or give a full address.`;

    const ids = idsByRoute.get(path);
    if (ids) {
      if (fragment === '' || fragment === 'top' || ids.has(fragment)) return undefined;
      const meant = suggestions-- > 0 ? nearMiss(fragment, [...ids]) : undefined;
      const name = (markdownExtension.test(shown) && shown) || posix.basename(pages.get(path)?.page.file ?? '');
      return `no heading #${fragment} in ${name}. ${meant ? `Did you mean #${meant}?` : 'Correct the link, or add the anchor with {: #id }.'}`;
    }
    if (generated.has(path)) return undefined;

    // A module's documentation keeps its files in its application, and not among the chapters.
    const folders = [settings.content, ...(module ? ['..', '../..', '../../doc'].map((up) => join(source, up)) : [])];
    const file = folders.map((folder) => findFile(folder, path)).find(Boolean);
    if (!file) {
      const kind = isEmbedded ? 'image or file' : path.endsWith('.html') ? 'page' : 'file';
      return `there is no ${kind} ${shown}. Correct the link, or add the file.`;
    }
    if (![settings.root, settings.content].some((folder) => staysWithin(folder, file)))
      return `${shown} is a link that leads out of the project. Copy the file into the book.`;
    assets.set(path, file);
    return undefined;
  }

  const problems = [...pages.values()].flatMap(({ page, article }) =>
    article.links.flatMap((link) => {
      const message = fault(link, page);
      return message ? error(link.place, message) : [];
    }),
  );
  for (const { route, id, place } of navigation.flatMap(({ section }) => section ?? [])) {
    const page = pages.get(route)?.page;
    const message = page && fault({ place, written: '', path: route, fragment: id, isEmbedded: false }, page);
    if (message) problems.push(warning(place, message));
  }
  return { problems, assets };
}
