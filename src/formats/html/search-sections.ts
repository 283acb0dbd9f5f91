import type { Nodes, Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { ModuleOutline } from '../../book/page.ts';
import type { BlockView } from '../../results.ts';
import type { SearchSection } from '../article.ts';

const inline = new Set(['a', 'code', 'em', 'strong', 'span', 'del', 'kbd', 'b', 'i', 'sub', 'sup']);

/** The text of a page, cut at its headings. `viewOf` gives the block that an element stands in for. */
export function searchSections(
  tree: Root,
  module: ModuleOutline | undefined,
  viewOf: (node: Nodes) => BlockView | undefined,
): SearchSection[] {
  const entries = new Map(
    module?.entries.map(({ anchor, name, arity }) => [anchor, `${module.name}:${name}/${arity}`]),
  );
  let section: SearchSection = ['', '', ''];
  const sections = [section];

  function read(node: Nodes): void {
    const view = viewOf(node);
    if (node.type === 'text') {
      section[2] += node.value;
    } else if (view) {
      if (!view.hidden)
        section[2] += ` ${view.segments.map(({ role, text }) => (role === 'prompt' ? '' : text)).join('')} `;
    } else if (
      node.type === 'element' &&
      /^h[1-6]$/.test(node.tagName) &&
      node.properties.id &&
      !(module && node.tagName > 'h3')
    ) {
      const id = String(node.properties.id);
      const entry = node.tagName === 'h1' ? module?.name : entries.get(id);
      section = entry ? [id, textOf(node), '', entry] : [id, textOf(node), ''];
      sections.push(section);
    } else if ('children' in node && !(node.type === 'element' && ['script', 'style', 'svg'].includes(node.tagName))) {
      node.children.forEach(read);
      if (node.type === 'element' && !inline.has(node.tagName)) section[2] += ' ';
    }
  }

  read(tree);
  for (const each of sections) each[2] = each[2].replace(/\s+/g, ' ').trim().normalize();
  // A module's summary only repeats its entries.
  return sections.filter(([id, title, text]) => (title || text) && !(module && id === 'summary'));
}
