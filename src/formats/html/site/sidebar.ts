import { encodeFragment, encodeRoute, ownFolder } from '../../../book/routes.ts';
import { escapeHtml } from '../../escape.ts';
import type { Site, SitePage, TitledEntry } from '../../site.ts';

export const contentsRoute = `${ownFolder}/contents.html`;

/** If every page listed every other, the site would grow with the square of the book. */
const maxEntries = 120;
const neighbours = 20;

const link = (href: string, text: string, attributes = ''): string =>
  `<a href="${href}"${attributes}>${escapeHtml(text)}</a>`;

function moduleEntries({ page }: SitePage): string {
  const kinds = [
    ['type', 'Types'],
    ['callback', 'Callbacks'],
    ['function', 'Functions'],
  ];
  const groups = kinds.flatMap(([kind, title]) => {
    const entries = page.module?.entries.filter((entry) => entry.kind === kind) ?? [];
    const items = entries.map(
      ({ anchor, name, arity }) => `<li>${link(`#${encodeFragment(anchor)}`, `${name}/${arity}`)}</li>`,
    );
    return items.length > 0 ? `<li><span>${title}</span><ul>${items.join('')}</ul></li>` : [];
  });
  return groups.length > 0 ? `<ul class="entries">${groups.join('')}</ul>` : '';
}

/** Entries as nested lists. `root` leads from the page to the root of the site. */
export function navigationList(entries: TitledEntry[], root: string, current?: SitePage): string {
  let html = '';
  const depths: number[] = [];
  for (const { kind, depth, title, route } of entries) {
    for (; depths.length > 1 && depth <= (depths.at(-2) ?? 0); depths.pop()) html += '</li></ul>';
    if (depth > (depths.at(-1) ?? -1)) {
      depths.push(depth);
      html += '<ul>';
    } else {
      depths[depths.length - 1] = depth;
      html += '</li>';
    }
    if (route === undefined)
      html += `<li class="${kind === 'part' ? 'part' : 'draft'}"><span>${escapeHtml(title)}</span>`;
    else if (route !== current?.page.route) html += `<li>${link(root + encodeRoute(route), title)}`;
    else html += `<li>${link(root + encodeRoute(route), title, ' aria-current="page"')}${moduleEntries(current)}`;
  }
  return html + '</li></ul>'.repeat(depths.length);
}

/** The whole navigation, or in a long book the stretch around a page and a link to the rest. */
export function sidebar({ navigation }: Site, root: string, position: number, current?: SitePage): string {
  if (navigation.length <= maxEntries) return navigationList(navigation, root, current);
  const from = Math.max(0, Math.min(position - neighbours, navigation.length - 2 * neighbours));
  const all = `<p class="all-pages">${link(root + contentsRoute, `All ${navigation.filter(({ route }) => route).length} pages`)}</p>`;
  return all + navigationList(navigation.slice(from, from + 2 * neighbours + 1), root, current);
}
