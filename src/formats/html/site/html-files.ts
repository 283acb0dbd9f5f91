import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import { isFile } from '../../../book/paths.ts';
import { encodeRoute, ownFolder, rootFrom } from '../../../book/routes.ts';
import { readText } from '../../../book/text.ts';
import { escapeHtml } from '../../../escape.ts';
import { digest } from '../../../installation.ts';
import type { Site, SiteFile, SiteFiles } from '../../site.ts';
import { listingOf } from '../code/listing.ts';
import { listingHtml } from '../code/listing-html.ts';
import { searchFiles } from '../search/index-files.ts';
import { frontPage } from './front-page.ts';
import { Layout, logoRoute } from './layout.ts';
import { contentsRoute } from './navigation.ts';
import { notFoundPage, notFoundRoute } from './not-found.ts';
import { oldAddresses } from './old-addresses.ts';
import { neededFiles } from './page-needs.ts';
import { scriptFile } from './script-file.ts';
import { sourcesOf } from './sources.ts';
import { scripts, Theme } from './theme.ts';
import { verificationRoute, verificationView } from './verification.ts';

function sitemap({ pages }: Site, url: string): string {
  const entries = [...pages.keys()]
    .filter((route) => route !== notFoundRoute)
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
  const { settings, pages } = site;
  const { labels, url, logo } = settings;
  const theme = new Theme(settings.theme, labels);
  const layout = new Layout(site, theme);
  const { navigation } = layout;
  const contents = (title: string, root: string): string =>
    layout.generated(
      title,
      `<h1>${escapeHtml(site.title)}</h1><div class="contents">${navigation.contents(root, true)}</div>`,
      root,
    );
  const verification = (): string =>
    layout.generated(labels.verification, theme.render('verification', verificationView(site)), '../');

  const files: SiteFiles = new Map([
    ['index.html', { make: () => contents(site.title, '') }],
    [contentsRoute, { make: () => contents(labels.contents, '../') }],
    [verificationRoute, { make: verification }],
    [`${ownFolder}/style.css`, { make: () => theme.style }],
    [`${ownFolder}/favicon.svg`, { make: () => theme.file('favicon.svg') }],
    ...neededFiles([...pages.values()], theme),
    ...searchFiles(site, theme.has('search.js')),
  ]);
  for (const name of scripts) files.set(`${ownFolder}/${name}`, { make: () => theme.script(name) });
  if (navigation.isLong)
    files.set(`${ownFolder}/navigation.js`, { make: () => scriptFile(JSON.stringify(navigation.contents('', false))) });
  if (url) files.set('sitemap.xml', { make: () => sitemap(site, url) });
  if (logo) files.set(logoRoute(logo), { make: () => readFileSync(logo) });

  for (const [route, current] of pages) {
    files.set(route, { make: () => layout.page(current), version: layout.versionOf(current) });
    for (const [listing, file] of sourcesOf(current.page, settings).listings)
      if (isFile(file)) files.set(listing, sourceListing(file, listing, layout));
  }
  files.set(notFoundRoute, { make: () => notFoundPage(site, layout, theme) });
  return new Map([...files, ...frontPage(site, layout), ...oldAddresses(site, [...files.keys()])]);
}
