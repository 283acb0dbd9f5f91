import { mainPage } from '../../../book/main-page.ts';
import { encodeRoute } from '../../../book/routes.ts';
import type { Site, SiteFiles } from '../../site.ts';
import type { Layout } from './layout.ts';

/** The page that `main` names, as `index.html`. It stays at its own address too, and its links start from there. */
export function frontPage({ pages, settings }: Site, layout: Layout): SiteFiles {
  const all = [...pages.values()].map(({ page }) => page);
  const route = mainPage(all, settings)?.route;
  const front = route && route !== 'index.html' && pages.get(route);
  if (!front) return new Map();
  const base = route.includes('/') && encodeRoute(route);
  return new Map([['index.html', { make: () => layout.page(front, { base }) }]]);
}
