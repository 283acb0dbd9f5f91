import { filled } from '../../../book/filled.ts';
import type { Labels } from '../../../book/labels.ts';
import { encodeFragment } from '../../../book/routes.ts';
import { escapeHtml } from '../../../escape.ts';
import type { Heading } from '../../../markdown/tree.ts';
import type { SitePage } from '../../site.ts';
import { arrow, fold, link } from './fold.ts';
import { type Branch, nest, pathTo, rootsOf } from './tree.ts';

/** A longer outline starts folded. */
const fewHeadings = 30;

const hrefOf = (id: string): string => `#${encodeFragment(id)}`;

/** The headings below the page's title. A module's entries are left to the sidebar. */
function headingsOf({ page, article }: SitePage): Branch<Heading>[] {
  const entries = new Set(page.module?.entries.map(({ anchor }) => anchor));
  const levelOf = ({ depth }: Heading): number => depth;
  const headings = nest(article.headings.slice(article.headings[0]?.depth === 1 ? 1 : 0), levelOf)
    .filter((branch) => !pathTo(branch).some(({ item }) => entries.has(item.id)))
    .map(({ item }) => item);
  return nest(headings, levelOf);
}

/** A page's outline for its template: every level as HTML, and the first two as a list. */
export function outlineView(current: SitePage, labels: Labels): object {
  const headings = headingsOf(current);
  const roots = rootsOf(headings);
  const items = (branches: Branch<Heading>[]): string =>
    branches.map((branch) => `<li>${link(hrefOf(branch.item.id), branch.item.text)}${inner(branch)}</li>`).join('');
  function inner({ item, children }: Branch<Heading>): string {
    if (children.length === 0) return '';
    if (headings.length <= fewHeadings) return `<ul>${items(children)}</ul>`;
    return fold(arrow(filled(labels.under, { title: item.text })), items(children), false);
  }
  const row = ({ item }: Branch<Heading>, depth: number) => ({ depth, text: item.text, href: hrefOf(item.id) });
  return {
    hasOutline: headings.length > 1,
    outline: roots.flatMap((root) => [row(root, 2), ...root.children.map((child) => row(child, 3))]),
    outlineTree: `<ul class="tree">${items(roots)}</ul>`,
  };
}

/** The types, callbacks and functions of a module, for the sidebar. */
export function moduleEntries({ page }: SitePage, labels: Labels): string {
  const titles = { type: labels.types, callback: labels.callbacks, function: labels.functions };
  const groups = Object.entries(titles).flatMap(([kind, title]) => {
    const entries = page.module?.entries.filter((entry) => entry.kind === kind) ?? [];
    const items = entries.map(({ anchor, name, arity }) => `<li>${link(hrefOf(anchor), `${name}/${arity}`)}</li>`);
    const summary = `<summary class="folder"><span>${escapeHtml(title)}</span></summary>`;
    return items.length > 0 ? `<li>${fold(summary, items.join(''), true)}</li>` : [];
  });
  return groups.length > 0 ? `<ul class="entries">${groups.join('')}</ul>` : '';
}
