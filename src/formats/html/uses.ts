// Each function of a module links to the examples that call it. Those are known only after the check, hence the slots.
import type { Comment, Root, RootContent } from 'hast';
import { filled } from '../../book/filled.ts';
import type { Labels } from '../../book/labels.ts';
import { escapeHtml } from '../../escape.ts';
import type { SitePage } from '../site.ts';

const maxLinks = 8;

const isEntry = (node: RootContent): boolean =>
  node.type === 'element' && [node.properties.className].flat().includes('entry');

const endsEntry = (node: RootContent): boolean => node.type === 'element' && /^(?:h[23]|section)$/.test(node.tagName);

/** Puts a slot at the end of each entry. */
export function addUseSlots(tree: Root): void {
  let open: Comment[] = [];
  const children = tree.children.flatMap((node) => {
    if (node.type !== 'element' || !endsEntry(node)) return node;
    const closed = open;
    const value = `erlbook-uses:${encodeURIComponent(String(node.properties.id))}`;
    open = isEntry(node) ? [{ type: 'comment', value }] : [];
    return [...closed, node];
  });
  tree.children = [...children, ...open];
}

export function withUses(html: string, { uses = {} }: SitePage, labels: Labels): string {
  return html.replace(/<!--erlbook-uses:(\S*?)-->/g, (_, anchor) => {
    const all = uses[decodeURIComponent(anchor)] ?? [];
    const links = all
      .slice(0, maxLinks)
      .map(({ href, title }) => `<a href="${escapeHtml(href)}">${escapeHtml(title)}</a>`);
    if (all.length > maxLinks) links.push(escapeHtml(filled(labels.andMore, { count: all.length - maxLinks })));
    return links.length > 0 ? `<p class="uses">${escapeHtml(labels.usedIn)}: ${links.join(', ')}</p>` : '';
  });
}
