import { readFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { listFiles, markdownExtension } from '../book/find-pages.ts';
import { isFile, isFolder, withSlashes } from '../book/paths.ts';
import { ownFolder } from '../book/routes.ts';
import type { Settings } from '../book/settings.ts';
import { staysWithin } from '../paths.ts';
import type { Problem } from '../results.ts';
import { type Format, formatNames, formats } from './formats.ts';
import { checkLinks } from './html/site/links.ts';
import type { Site, SiteFiles } from './site.ts';

export interface Output {
  files: SiteFiles;
  /** Whether a file of an earlier build is of a format that this one writes, and so is stale unless it is written again. */
  isOurs: (path: string) => boolean;
  /** The files that some are copies of. */
  copied: string[];
  problems: Problem[];
}

/** All the files in a folder of assets, for those that only a style sheet or a script names. */
function assetsIn(folder: string, place: string, project: string): [path: string, file: string][] {
  const files = isFolder(folder)
    ? listFiles(folder).filter((file) => isFile(file) && !markdownExtension.test(file) && staysWithin(project, file))
    : [];
  return files.map((file) => [posix.join('.', place, withSlashes(relative(folder, file))).normalize(), file]);
}

const assetsOf = ({ content, theme, assets, root }: Settings): Map<string, string> =>
  new Map([
    ...assetsIn(join(content, 'assets'), 'assets', content),
    ...Object.entries(assets).flatMap(([folder, place]) => assetsIn(folder, place, root)),
    ...assetsIn(join(theme, 'assets'), `${ownFolder}/assets`, theme),
  ]);

/** The files of a site in each of its formats. Its links are those of the HTML, whether that is written or not. */
export async function siteFiles(site: Site): Promise<Output> {
  const { settings } = site;
  const problems: Problem[] = [];
  const isWanted = (name: Format): boolean => site.formats.includes(name);
  const isWeb = (name: Format): boolean => name === 'html' || (isWanted(name) && formats[name].needsHtml === true);
  async function filesOf(names: Format[], web: SiteFiles = new Map()): Promise<SiteFiles> {
    const each = await Promise.all(names.map((name) => formats[name].files(site, problems, web)));
    return new Map(each.flatMap((files) => [...files]));
  }

  const pages = await filesOf(formatNames.filter(isWeb));
  const assets = assetsOf(settings);
  const links = checkLinks(site, new Set(pages.keys()), assets);
  const copies = [...assets, ...links.assets];
  const web: SiteFiles = new Map([
    ...copies.map(([path, file]) => [path, { make: () => readFileSync(file), copyOf: file }] as const),
    ...pages,
  ]);
  const others = await filesOf(
    formatNames.filter((name) => isWanted(name) && !isWeb(name)),
    web,
  );
  const ownerOf = (path: string): Format =>
    formatNames.find((name) => !web.has(path) && formats[name].owns?.(path)) ?? 'html';
  return {
    files: new Map([...(isWanted('html') ? web : []), ...others]),
    isOurs: (path) => isWanted(ownerOf(path)),
    copied: copies.map(([, file]) => file),
    problems: [...links.problems, ...problems],
  };
}
