import { readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { listFiles, markdownExtension } from '../book/find-pages.ts';
import { isFile, isFolder, withSlashes } from '../book/paths.ts';
import { encodeRoute, markdownRoute, ownFolder, pageName } from '../book/routes.ts';
import { staysWithin } from '../paths.ts';
import { error, type Problem } from '../results.ts';
import { htmlFiles } from './html/site/html-files.ts';
import { checkLinks } from './html/site/links.ts';
import { manHeader } from './man/roff.ts';
import type { Site, SiteFile, SiteFiles } from './site.ts';

function manFiles({ pages, title }: Site, problems: Problem[]): SiteFiles {
  const files: SiteFiles = new Map();
  const epoch = Number(process.env.SOURCE_DATE_EPOCH);
  for (const { page, article } of pages.values()) {
    if (!article.man) continue;
    const { section, body } = article.man;
    const name = page.module?.name ?? pageName(page.route);
    const date = (epoch >= 0 ? new Date(epoch * 1000) : statSync(page.file).mtime).toISOString().slice(0, 10);
    const path = `man/man${section.charAt(0)}/${name}.${section}`;
    if (files.has(path))
      problems.push(error({ file: page.file, line: 1 }, `another page becomes ${path} too. Rename one of them.`));
    files.set(path, { make: () => manHeader({ name, section, date, source: title }) + body });
  }
  return files;
}

/** The index that llmstxt.org describes: a title, a summary, and lists of links to Markdown. */
function llmsText({ title, navigation, pages, settings }: Site): string {
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ').replace(/[\\[\]<]/g, '\\$&');
  const listed = new Set(navigation.map(({ route }) => route));
  const unlisted = [...pages]
    .filter(([route]) => !listed.has(route))
    .map(([route, { article }]) => ({ kind: 'chapter', route, title: article.title }));
  const entries = [
    ...navigation,
    ...(unlisted.length > 0 ? [{ kind: 'part', title: 'Optional', route: undefined }, ...unlisted] : []),
  ];
  const lines = entries.flatMap(({ kind, title: name, route }) => {
    if (kind === 'part') return `\n## ${oneLine(name)}\n`;
    if (route === undefined) return [];
    const description = pages.get(route)?.article.description;
    const href =
      (settings.url ?? '') +
      encodeRoute(markdownRoute(route)).replace(/[()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
    return `- [${oneLine(name)}](${href})${description ? `: ${oneLine(description)}` : ''}`;
  });
  const summary = pages.get('index.html')?.article.description;
  const opening = [
    `# ${oneLine(title)}`,
    ...(summary ? [`\n> ${oneLine(summary)}`] : []),
    ...(entries[0]?.kind === 'part' ? [] : ['\n## Pages\n']),
  ];
  return `${[...opening, ...lines].join('\n')}\n`;
}

function markdownFiles(site: Site): SiteFiles {
  const copies = [...site.pages].map(
    ([route, { article, version }]) => [markdownRoute(route), { make: () => article.markdown ?? '', version }] as const,
  );
  return new Map<string, SiteFile>([...copies, ['llms.txt', { make: () => llmsText(site) }]]);
}

/** All the files in an `assets` folder, for those that only a style sheet or a script names. */
function assetsIn(parent: string, prefix: string): [path: string, file: string][] {
  const folder = join(parent, 'assets');
  const files = isFolder(folder)
    ? listFiles(folder).filter((file) => isFile(file) && !markdownExtension.test(file) && staysWithin(parent, file))
    : [];
  return files.map((file) => [prefix + withSlashes(relative(parent, file)).normalize(), file]);
}

/** The files of a site in each of its formats, the files that they are copies of, and its dead links. */
export function siteFiles(site: Site): { files: SiteFiles; copied: string[]; problems: Problem[] } {
  const { formats, settings } = site;
  const pages: SiteFiles = new Map([...htmlFiles(site), ...(formats.includes('markdown') ? markdownFiles(site) : [])]);
  const { problems, assets } = checkLinks(site, pages);
  const copies = [...assetsIn(settings.content, ''), ...assetsIn(settings.theme, `${ownFolder}/`), ...assets];
  const web = formats.includes('html')
    ? [...copies.map(([path, file]) => [path, { make: () => readFileSync(file) }] as const), ...pages]
    : [];
  return { files: new Map([...web, ...manFiles(site, problems)]), copied: copies.map(([, file]) => file), problems };
}
