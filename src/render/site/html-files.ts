import { basename } from 'node:path';
import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import { isFile } from '../../book/paths.ts';
import { readText } from '../../book/text.ts';
import { listingOf } from '../code/listing.ts';
import { listingHtml } from '../code/listing-html.ts';
import { escapeHtml } from '../escape.ts';
import { encodeRoute, ownFolder, rootFrom } from '../routes.ts';
import { Layout } from './layout.ts';
import { contentsRoute, navigationList } from './sidebar.ts';
import type { Site, SiteFiles } from './site.ts';
import { sourcesOf } from './sources.ts';
import { Theme } from './theme.ts';
import { verificationRoute, verificationView } from './verification.ts';

function sitemap({ pages }: Site, url: string): string {
  const entries = [...pages.keys()]
    .filter((route) => route !== '404.html')
    .flatMap((route) => ['\n', x('url', {}, x('loc', {}, url + encodeRoute(route)))]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(x('urlset', { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' }, entries, '\n'))}\n`;
}

/** A script and not JSON, since a page opened from a file may load scripts but fetch nothing. */
function searchIndex({ pages }: Site): string {
  const index = [...pages]
    .filter(([route]) => route !== '404.html')
    .map(([route, { article }]) => [encodeRoute(route), article.title, article.search]);
  return `window.erlbookIndex=${JSON.stringify(index).replaceAll('</', '<\\/')};\n`;
}

const sourceListing = (file: string): string =>
  listingHtml(listingOf([{ role: 'code', text: readText(file).trimEnd() }], { infix: false }), 'source', true);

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

  const files: SiteFiles = new Map([
    ['index.html', () => layout.generated(site.title, contents(''), '')],
    ['404.html', notFound],
    [contentsRoute, () => layout.generated('Contents', contents('../'), '../')],
    [
      verificationRoute,
      () => layout.generated('How this book was checked', theme.render('verification', verificationView(site)), '../'),
    ],
    [`${ownFolder}/style.css`, () => theme.style],
    [`${ownFolder}/erlbook.js`, () => theme.script],
    [`${ownFolder}/search.js`, (): string | Buffer => theme.file('search.js', 'dist/theme')],
    [`${ownFolder}/search-index.js`, () => searchIndex(site)],
    [`${ownFolder}/favicon.svg`, () => theme.file('favicon.svg')],
  ]);
  const { url } = settings;
  if (url) files.set('sitemap.xml', () => sitemap(site, url));

  for (const [route, current] of pages) {
    const anywhere = { style: theme.style, base: home && `${home}404.html` };
    files.set(route, () => layout.page(current, route === '404.html' ? anywhere : {}));
    for (const [listing, file] of sourcesOf(current.page, settings).listings) {
      const content = (): string => `<h1>${escapeHtml(basename(file))}</h1>${sourceListing(file)}`;
      if (isFile(file)) files.set(listing, () => layout.generated(basename(file), content(), rootFrom(listing)));
    }
  }
  return files;
}
