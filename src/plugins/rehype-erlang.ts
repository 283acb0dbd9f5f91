import type { Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import { SKIP, visit } from 'unist-util-visit';
import { highlightInline } from '../formats/html/code/inline.ts';
import { listingOf } from '../formats/html/code/listing.ts';
import { erlangBlock, type PluginOptions } from './erlang-block.ts';
import { listingHast } from './listing-hast.ts';

/** A rehype plugin that highlights Erlang blocks, and infix in code spans, with the classes of `erlbook/syntax.css`. */
export function rehypeErlang(options: PluginOptions = {}): (tree: Root) => void {
  return (tree) =>
    visit(tree, 'element', (node, _index, parent) => {
      if (node.tagName === 'code') {
        node.children =
          highlightInline(textOf(node), parent?.type === 'element' && parent.tagName === 'a') ?? node.children;
        return SKIP;
      }
      if (node.tagName !== 'pre') return undefined;

      const [code] = node.children;
      if (code?.type !== 'element' || code.tagName !== 'code') return SKIP;
      const language = /(?:^|,)language-([^,]+)/.exec(String(code.properties.className))?.[1] ?? '';
      const meta = (code.data as { meta?: string } | undefined)?.meta ?? '';
      const view = erlangBlock(language, meta, textOf(code).replace(/\n$/, ''), options);
      if (view) Object.assign(node, listingHast(listingOf(view.segments, view)));
      return SKIP;
    });
}
