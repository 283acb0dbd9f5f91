import type { Nodes } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkStringify from 'remark-stringify';
import { type Data, unified } from 'unified';
import { hrefTo, markdownRoute } from '../../book/routes.ts';
import { eachParent, mapChildren } from '../../markdown/nodes.ts';
import type { PageTree } from '../../markdown/tree.ts';
import { linkTarget } from '../link-target.ts';

const writer = unified().use(remarkGfm, { tablePipeAlign: false }).use(remarkStringify, { bullet: '-', rule: '-' });

const anchor = (id: string): Nodes => ({
  type: 'html',
  value: `<a id="${id.replace(/[&"<>]/g, (char) => `&#${char.charCodeAt(0)};`)}"></a>`,
});

function withMathFence(node: Nodes): Nodes {
  const only = node.type === 'paragraph' && node.children.length === 1 ? node.children[0] : undefined;
  return only?.type === 'formula' && only.isDisplay ? { type: 'code', lang: 'math', value: only.value } : node;
}

/** A page as Markdown that needs nothing beyond GFM: includes filled in, references resolved, markers gone. */
export function markdownOutput(pageTree: PageTree, syntax: Data): string {
  const { tree: original, page } = pageTree;

  function relinked(url: string, isEmbedded: boolean): string {
    const target = linkTarget(url, pageTree, isEmbedded);
    if (target?.address) return target.address;
    if (!target || url.startsWith('#') || target.path.startsWith('../')) return url;
    return hrefTo(target.isPage ? markdownRoute(target.path) : target.path, page.route, target.fragment, target.query);
  }

  function plain(node: Nodes): Nodes | Nodes[] {
    switch (node.type) {
      case 'tabs':
      case 'tab':
      case 'chart':
      case 'diagram':
        return node.children;
      case 'formula':
        // As HTML, its backslashes and underscores are written as they are.
        return { type: 'html', value: `$$${node.value.replace(/(?:(?<!\\)%.*)?\n/g, ' ')}$$` };
      case 'blockquote':
        return node.data?.hProperties?.id ? [anchor(String(node.data.hProperties.id)), node] : node;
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
        return { ...node, url: relinked(node.url, node.type === 'image') };
      default:
        return node;
    }
  }

  const tree = structuredClone(original);
  eachParent(tree, (parent) => mapChildren(parent, withMathFence));
  eachParent(tree, (parent) => mapChildren(parent, plain));
  return writer()
    .data('toMarkdownExtensions', [...(syntax.toMarkdownExtensions ?? [])])
    .stringify(tree);
}
