import { join } from 'node:path';
import { exDocAddresses } from '../../../book/links.ts';
import { isFile } from '../../../book/paths.ts';
import { hrefTo } from '../../../book/routes.ts';
import { escapeHtml } from '../../escape.ts';
import type { Site, SiteFiles } from '../../site.ts';

const searchAddress = 'search.html';

/** The script keeps the fragment, which a refresh would drop. */
function redirect(href: string, title: string, lang: string): string {
  const [address, text] = [escapeHtml(href), escapeHtml(title)];
  return `<!doctype html>
<html lang="${escapeHtml(lang)}">
<head>
<meta charset="utf-8">
<meta name="generator" content="erlbook">
<meta name="robots" content="noindex">
<title>${text}</title>
<script>location.replace(${JSON.stringify(href)} + location.search + location.hash)</script>
<noscript><meta http-equiv="refresh" content="0; url=${address}"></noscript>
</head>
<body><main><h1><a href="${address}">${text}</a></h1></main></body>
</html>
`;
}

/** For a library: a page at each of ExDoc's addresses that leads to the present one, unless the book uses that name. */
export function oldAddresses({ pages, settings }: Site, taken: string[]): SiteFiles {
  const isLibrary = Boolean(settings.applications?.length);
  const names = new Set(taken.map((path) => path.toLowerCase()));
  const isFree = (address: string): boolean =>
    !names.has(address.toLowerCase()) && !isFile(join(settings.content, address));
  const moved = exDocAddresses([...pages.values()].map(({ page }) => page)).filter(
    ([address, { alias }]) => (isLibrary || alias) && isFree(address),
  );
  const files: SiteFiles = new Map(
    moved.map(([address, { route }]) => {
      const title = pages.get(route)?.article.title ?? route;
      return [address, { make: () => redirect(hrefTo(route, address), title, settings.lang) }];
    }),
  );
  // The front page opens the search for the query that the address brings.
  if (isLibrary && isFree(searchAddress) && !files.has(searchAddress))
    files.set(searchAddress, { make: () => redirect('index.html', settings.labels.search, settings.lang) });
  return files;
}
