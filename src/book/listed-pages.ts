import { basename, extname, join, posix, resolve } from 'node:path';
import { isDynamicPattern } from 'tinyglobby';
import { staysWithin } from '../paths.ts';
import { error, type Problem, warning } from '../results.ts';
import { markdownExtension } from './find-pages.ts';
import { filesMatching } from './globs.ts';
import type { NavigationEntry } from './navigation.ts';
import type { Page } from './page.ts';
import { isFile, isFolder } from './paths.ts';
import { asPlainText } from './plain-text.ts';
import { exDocId } from './routes.ts';
import type { Settings } from './settings.ts';
import { placeOfSetting } from './settings-file.ts';
import type { ListedPage } from './settings-schema.ts';

/** Livebook's and ExDoc's own kinds of Markdown. */
const alsoMarkdown = /\.(?:livemd|cheatmd)$/i;

const isMarkdown = (file: string): boolean => markdownExtension.test(file) || alsoMarkdown.test(file);

/** The files that the `pages` setting names, in order. A file keeps the place of the first entry that finds it. */
export function listedFiles(settings: Settings): { listed: Map<string, ListedPage>; problems: Problem[] } {
  const { root, pages = [] } = settings;
  const listed = new Map<string, ListedPage>();
  const problems: Problem[] = [];
  for (const entry of pages) {
    const path = entry.path.replace(/^!/, '');
    const isNamed = isFile(resolve(root, path));
    const found = filesMatching(isFolder(resolve(root, path)) ? posix.join(path, '**') : path, root);
    const files = found.filter((file) => isNamed || isMarkdown(file) || path.endsWith('.txt'));
    const place = () => placeOfSetting(settings, 'pages', entry.path);
    if (path !== entry.path) {
      for (const file of found) listed.delete(file);
    } else if (files.length === 0) {
      const report = isDynamicPattern(path) ? warning : error;
      problems.push(report(place(), `no page matches ${path}. Write the path from ${root}, or remove the entry.`));
    } else if (!files.every((file) => staysWithin(root, file))) {
      problems.push(error(place(), `${path} leads out of the project. Copy the page into it.`));
    } else {
      for (const file of files) listed.set(file, { ...listed.get(file), ...entry });
    }
  }
  return { listed, problems };
}

/** ExDoc publishes CHANGELOG.md as changelog.html, and many disks cannot hold both spellings, so that one is taken. */
export function listedSpelling(stem: string): string {
  const path = stem.replace(/\.(?:livemd|cheatmd|txt)$/i, '');
  return path.toLowerCase() === exDocId(path) ? path.toLowerCase() : path;
}

/** Gives a page what its entry in the `pages` setting says. */
export function asListed(page: Page, { title, alias }: Partial<ListedPage> = {}): Page {
  const named = { ...page, title, alias };
  return isMarkdown(page.file)
    ? named
    : asPlainText({ ...named, title: title ?? basename(page.file, extname(page.file)) });
}

/** The pages without a group, then each group under its heading. */
export function navigationByList(pages: Page[], listed: Map<string, ListedPage>): NavigationEntry[] {
  const groupOf = ({ file }: Page): string | undefined => listed.get(file)?.group;
  return [...new Set([undefined, ...pages.map(groupOf)])].flatMap((group): NavigationEntry[] => [
    ...(group ? [{ kind: 'part', depth: 0, title: group } as const] : []),
    ...pages
      .filter((page) => groupOf(page) === group)
      .map(({ file, route }) => ({ kind: 'chapter', depth: 0, title: listed.get(file)?.title, route }) as const),
  ]);
}

/** The `SUMMARY.md` beside the settings, which orders the pages even if they do not name it. */
export const summaryBeside = ({ content }: Settings): string[] => [join(content, 'SUMMARY.md')].filter(isFile);
