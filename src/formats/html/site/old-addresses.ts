import { join } from 'node:path';
import { exDocAddresses } from '../../../book/links.ts';
import { namedPage } from '../../../book/main-page.ts';
import { isFile } from '../../../book/paths.ts';
import { hrefTo } from '../../../book/routes.ts';
import { escapeHtml } from '../../../escape.ts';
import type { Site, SiteFiles } from '../../site.ts';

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

/**
 * A page at each old address that leads to the present one, unless the book uses that name. A library has all of
 * ExDoc's addresses, and any book has those that its settings name.
 */
export function oldAddresses({ pages, settings }: Site, taken: string[]): SiteFiles {
  const isLibrary = Boolean(settings.applications?.length);
  const all = [...pages.values()].map(({ page }) => page);
  const routes = new Map<string, string>();
  // The front page opens the search for the query that the address brings.
  if (isLibrary) routes.set('search.html', 'index.html');
  for (const [address, { alias, route }] of exDocAddresses(all)) if (isLibrary || alias) routes.set(address, route);
  for (const [name, target] of Object.entries(settings.redirects))
    routes.set(`${name.replace(/\.html$/, '')}.html`, namedPage('redirects', target, all, settings).route);

  const names = new Set(taken.map((path) => path.toLowerCase()));
  return new Map(
    [...routes]
      .filter(([address]) => !names.has(address.toLowerCase()) && !isFile(join(settings.content, address)))
      .map(([address, route]) => {
        const title = pages.get(route)?.article.title ?? route;
        return [address, { make: () => redirect(hrefTo(route, address), title, settings.lang) }];
      }),
  );
}
