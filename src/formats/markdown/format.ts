import { encodeRoute, markdownRoute } from '../../book/routes.ts';
import type { OutputFormat } from '../format.ts';
import type { Site, SiteFile, SiteFiles } from '../site.ts';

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
    ([route, { article, version }]) =>
      [markdownRoute(route), { make: () => String(article.parts.markdown ?? ''), version }] as const,
  );
  return new Map<string, SiteFile>([...copies, ['llms.txt', { make: () => llmsText(site) }]]);
}

export const markdown: OutputFormat = {
  needsHtml: true,
  part: async (page, syntax) => (await import('./markdown-output.ts')).markdownOutput(page, syntax),
  files: markdownFiles,
};
