import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import { isFile } from '../../../book/paths.ts';
import { encodeRoute, ownFolder, rootFrom } from '../../../book/routes.ts';
import { readText } from '../../../book/text.ts';
import { digest } from '../../../installation.ts';
import { escapeHtml } from '../../escape.ts';
import type { Site, SiteFile, SiteFiles } from '../../site.ts';
import { listingOf } from '../code/listing.ts';
import { listingHtml } from '../code/listing-html.ts';
import { searchFiles } from '../search/index-files.ts';
import { Layout } from './layout.ts';
import { contentsRoute, navigationList } from './sidebar.ts';
import { sourcesOf } from './sources.ts';
import { Theme } from './theme.ts';
import { verificationRoute, verificationView } from './verification.ts';

function sitemap({ pages }: Site, url: string): string {
  const entries = [...pages.keys()]
    .filter((route) => route !== '404.html')
    .flatMap((route) => ['\n', x('url', {}, x('loc', {}, url + encodeRoute(route)))]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(x('urlset', { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' }, entries, '\n'))}\n`;
}

function sourceListing(file: string, route: string, layout: Layout): SiteFile {
  const name = basename(file);
  const make = (): string => {
    const listing = listingOf([{ role: 'code', text: readText(file).trimEnd() }], { infix: false });
    return layout.generated(
      name,
      `<h1>${escapeHtml(name)}</h1>${listingHtml(listing, 'source', true)}`,
      rootFrom(route),
    );
  };
  return { make, version: digest(layout.version, readFileSync(file)) };
}

/** The pages of a site, with its generated ones and the theme's files. */
export function htmlFiles(site: Site): SiteFiles {
  const { settings, navigation, pages } = site;
  const theme = new Theme(settings.theme);
  const layout = new Layout(site, theme);
  const contents = (root: string): string =>
    `<h1>${escapeHtml(site.title)}</h1><div class="contents">${navigationList(navigation, root)}</div>`;
  // A server shows the 404 page at any depth, where a relative path to the style sheet would fail.
  const home = settings.url ? new URL(settings.url).pathname : '';
  const notFound = (): string =>
    layout.generated('Page not found', theme.render('not-found', {}), home, { style: theme.style });

  const verification = (): string =>
    layout.generated('How this book was checked', theme.render('verification', verificationView(site)), '../');

  const files: SiteFiles = new Map([
    ['index.html', { make: () => layout.generated(site.title, contents(''), '') }],
    ['404.html', { make: notFound }],
    [contentsRoute, { make: () => layout.generated('Contents', contents('../'), '../') }],
    [verificationRoute, { make: verification }],
    [`${ownFolder}/style.css`, { make: () => theme.style }],
    [`${ownFolder}/erlbook.js`, { make: () => theme.script }],
    [`${ownFolder}/search.js`, { make: () => theme.file('search.js', 'dist/theme') }],
    ...searchFiles(site, theme.has('search.js')),
    [`${ownFolder}/favicon.svg`, { make: () => theme.file('favicon.svg') }],
  ]);
  const { url } = settings;
  if (url) files.set('sitemap.xml', { make: () => sitemap(site, url) });

  for (const [route, current] of pages) {
    const view = route === '404.html' ? { style: theme.style, base: home && `${home}404.html` } : {};
    files.set(route, { make: () => layout.page(current, view), version: layout.versionOf(current) });
    for (const [listing, file] of sourcesOf(current.page, settings).listings)
      if (isFile(file)) files.set(listing, sourceListing(file, listing, layout));
  }
  return files;
}
