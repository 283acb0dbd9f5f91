import type { Root } from 'mdast';
import { locate } from '../book/page.ts';
import type { PageContext, PageInput } from './context.ts';
import { type PlaceOf, plainText } from './nodes.ts';
import type { MarkdownProcessor } from './processor.ts';
import { runPlugins } from './run-plugins.ts';
import { descriptionOf, titleOf } from './title.ts';

export interface Heading {
  depth: number;
  id: string;
  text: string;
  /** Its line in the page. */
  line: number;
}

/** A page as a tree of plain meaning, from which every format is written. */
export interface PageTree extends PageContext {
  tree: Root;
  title: string;
  description: string;
  /** Those outside tabs and quotes. */
  headings: Heading[];
}

/** Applies the extensions to a page's tree, which it changes. */
export async function extendTree(parsed: Root, input: PageInput, processor: MarkdownProcessor): Promise<PageTree> {
  const placeOf: PlaceOf = (node) => locate(input.page, node.position?.start.line ?? 1);
  const context: PageContext = { ...input, placeOf, needs: new Set(), problems: [] };
  const tree = await runPlugins(processor, parsed, context);
  const headings = tree.children.flatMap((node) =>
    node.type === 'heading'
      ? { depth: node.depth, id: node.data?.id ?? '', text: plainText(node), line: node.position?.start.line ?? 1 }
      : [],
  );
  return { ...context, tree, title: titleOf(tree, input), description: descriptionOf(tree, input), headings };
}
