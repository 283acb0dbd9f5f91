import type { Site } from '../../site.ts';
import type { Layout } from './layout.ts';
import type { Theme } from './theme.ts';

export const notFoundRoute = '404.html';

/**
 * The book's own 404 page, or else the theme's. A server shows it at any depth, where relative addresses fail. So it
 * carries its styles, and links from the root that `url` gives. Without that setting, a script looks for the root.
 */
export function notFoundPage({ pages, settings }: Site, layout: Layout, theme: Theme): string {
  const home = settings.url ? new URL(settings.url).pathname : '';
  const script = home ? '' : `<script>${theme.script('find-root.js').trim()}</script>`;
  const { style } = theme;
  const own = pages.get(notFoundRoute);
  if (own) return layout.page(own, { style, base: home && home + notFoundRoute }, script);
  return layout.generated(settings.labels.notFound, theme.render('not-found', {}) + script, home, { style });
}
