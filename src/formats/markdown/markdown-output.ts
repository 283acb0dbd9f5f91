import type { Nodes } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkStringify from 'remark-stringify';
import { type Data, unified } from 'unified';
import { hrefTo, markdownRoute, resolveLink } from '../../book/routes.ts';
import { eachParent, mapChildren } from '../../markdown/nodes.ts';
import type { PageTree } from '../../markdown/tree.ts';

const writer = unified().use(remarkGfm, { tablePipeAlign: false }).use(remarkStringify, { bullet: '-', rule: '-' });

const anchor = (id: string): Nodes => ({
  type: 'html',
  value: `<a id="${id.replace(/[&"<>]/g, (char) => `&#${char.charCodeAt(0)};`)}"></a>`,
});

/** A page as Markdown that needs nothing beyond GFM: includes filled in, references resolved, markers gone. */
export function markdownOutput({ tree: original, page, book }: PageTree, syntax: Data): string {
  const moduleRoutes = new Set(Object.values(book.modules).map(({ route }) => route));

  function relinked(url: string): string {
    const target = resolveLink(url, page.route, book.readmes);
    if (!target || url.startsWith('#') || target.path.startsWith('../')) return url;
    // Any other `.html` may be a file of the author's, which has no copy in Markdown.
    const isPage = !/\.html(?:[?#]|$)/.test(url) || moduleRoutes.has(target.path);
    return hrefTo(isPage ? markdownRoute(target.path) : target.path, page.route, target.fragment, target.query);
  }

  function plain(node: Nodes): Nodes | Nodes[] {
    switch (node.type) {
      case 'tabs':
      case 'tab':
      case 'chart':
        return node.children;
      case 'anchor':
        return anchor(node.id);
      case 'heading':
        return node.data?.hasOwnId ? [anchor(node.data.id ?? ''), node] : node;
      case 'code':
        return node.data?.view?.hidden
          ? []
          : { ...node, lang: node.data?.view?.language || node.lang, meta: undefined };
      case 'link':
      case 'image':
      case 'definition':
        return { ...node, url: relinked(node.url) };
      default:
        return node;
    }
  }

  const tree = structuredClone(original);
  eachParent(tree, (parent) => mapChildren(parent, plain));
  return writer()
    .data('toMarkdownExtensions', [...(syntax.toMarkdownExtensions ?? [])])
    .stringify(tree);
}
