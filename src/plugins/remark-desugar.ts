import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { plainSegments } from '../formats/html/code/listing.ts';
import { erlangBlock, type PluginOptions } from './erlang-block.ts';

/** A remark plugin that rewrites the infix in Erlang blocks as plain Erlang. Prompts and output stay as they are. */
export function remarkDesugar(options: PluginOptions = {}): (tree: Root) => void {
  return (tree) =>
    visit(tree, 'code', (code) => {
      const view = erlangBlock(code.lang ?? '', code.meta ?? '', code.value, options);
      if (view?.infix)
        code.value = plainSegments(view.segments)
          .map(({ text }) => text)
          .join('');
    });
}
