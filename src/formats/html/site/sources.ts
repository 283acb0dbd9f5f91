import { basename } from 'node:path';
import type { Page } from '../../../book/page.ts';
import { encodeRoute, ownFolder } from '../../../book/routes.ts';
import type { Settings } from '../../../book/settings.ts';
import { repositoryLinks } from './repository.ts';

/** Where the entries of a module link to for their source: the repository, or else listings in the site. */
export function sourcesOf(
  { module }: Page,
  settings: Settings,
): { links: Record<string, string>; listings: Map<string, string> } {
  const links: Record<string, string> = {};
  const listings = new Map<string, string>();
  if (!module) return { links, listings };
  const inRepository = repositoryLinks(settings);
  for (const { anchor, source } of module.entries) {
    if (!source) continue;
    const route = `${ownFolder}/source/${module.name}/${basename(source.file)}.html`;
    const address = inRepository('blob', source.file);
    if (!address) listings.set(route, source.file);
    links[anchor] = `${address ?? encodeRoute(route)}#L${source.line}`;
  }
  return { links, listings };
}
