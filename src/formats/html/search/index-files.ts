import { encodeRoute, ownFolder } from '../../../book/routes.ts';
import { digest } from '../../../installation.ts';
import { lazy } from '../../../lazy.ts';
import type { Site, SiteFiles } from '../../site.ts';
import { scriptFile } from '../site/script-file.ts';
import { type Catalogue, type CataloguePage, indexFile, type StoredPassage } from './index-format.ts';
import { cutInto, mergeTerms, moduleCalls, spellingLists } from './merge.ts';

const termsPerFile = 48_000;
const maxSpellingFiles = 32;

function inboundLinks({ pages }: Site): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [route, { article }] of pages) {
    for (const target of new Set(article.links.map(({ path }) => path)))
      if (target !== route) counts.set(target, (counts.get(target) ?? 0) + 1);
  }
  return counts;
}

/**
 * The files of the search index. Their names follow from sizes alone, so nothing is merged unless a page has changed.
 * `hasOwnSearch` says that the theme brings its own script, which is given the whole text as `window.erlbookIndex`.
 */
export function searchFiles(site: Site, hasOwnSearch: boolean): SiteFiles {
  const pages = [...site.pages].flatMap(([route, { article, version }]) =>
    article.search && route !== '404.html'
      ? { route, href: encodeRoute(route), title: article.title, index: article.search, version }
      : [],
  );
  const version = digest(pages.map((page) => page.href + page.version).join(), String(hasOwnSearch));
  const termFiles = Math.max(
    1,
    Math.ceil(pages.reduce((sum, { index }) => sum + index.terms.length, 0) / termsPerFile),
  );
  const spellingFiles = Math.min(maxSpellingFiles, Math.ceil(termFiles / 4));
  const terms = lazy(() => mergeTerms(pages.map(({ index }) => index)));
  const runs = lazy(() => cutInto(termFiles, terms()));
  const spellings = lazy(() => spellingLists(spellingFiles, terms()));

  function catalogue(): Catalogue {
    const calls = moduleCalls(terms());
    const links = inboundLinks(site);
    return {
      version: version.slice(0, 8),
      pages: pages.map(
        ({ route, href, title, index }): CataloguePage => [
          href,
          title,
          index.files.map(({ sizes }) => sizes),
          calls.get(index.name) ?? 0,
          links.get(route) ?? 0,
          index.operators,
        ],
      ),
      firstTerms: runs().flatMap((run) => run[0]?.term ?? []),
      spellingFiles,
    };
  }

  function wholeText(): string {
    const index = pages.map(({ href, title, index: { files } }) => [
      href,
      title,
      files
        .flatMap(({ json }): StoredPassage[] => JSON.parse(json))
        .map(([id, heading, , text]) => [id, heading, text, ...(/^\S+:\S+\/\d+$/.test(heading) ? [heading] : [])]),
    ]);
    return `window.erlbookIndex=${JSON.stringify(index).replaceAll('</', '<\\/')};\n`;
  }

  const files: SiteFiles = new Map();
  const add = (name: string, json: () => string, fileVersion = version, after = (): string => ''): void => {
    files.set(`${ownFolder}/${name}`, { make: () => scriptFile(json()) + after(), version: fileVersion });
  };
  add(indexFile.catalogue, () => JSON.stringify(catalogue()), version, hasOwnSearch ? wholeText : undefined);
  for (let number = 0; number < termFiles; number++) {
    const lines = (): string[] => runs()[number]?.map(({ term, postings }) => term + postings) ?? [];
    add(indexFile.terms(number), () => JSON.stringify(lines()));
  }
  for (let number = 0; number < spellingFiles; number++)
    add(indexFile.spellings(number), () => JSON.stringify(spellings()[number]?.join(' ')));
  for (const [page, { index, version: pageVersion, href }] of pages.entries()) {
    for (const [number, { json }] of index.files.entries())
      add(indexFile.passages(page, number), () => json, href + pageVersion);
  }
  return files;
}
