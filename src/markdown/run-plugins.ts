import type { Node } from 'unist';
import { VFile } from 'vfile';
import { ErlbookError } from '../results.ts';
import type { PageContext } from './context.ts';

interface Transformer<Tree> {
  run: (tree: Tree, file: VFile) => Promise<Node>;
}

/** Runs a processor's plugins on a page's tree. The messages that they leave on the file become problems. */
export async function runPlugins<Tree extends Node>(
  processor: Transformer<Tree>,
  tree: Tree,
  context: PageContext,
): Promise<Tree> {
  const { page, body, placeOf, problems } = context;
  const file = new VFile({ path: page.file, value: body, data: { erlbook: context } });
  const result = await processor.run(tree, file).catch((cause: Error) => {
    if (file.messages.some((message) => message === cause)) return tree;
    if (cause instanceof ErlbookError || cause instanceof RangeError) throw cause;
    const message = `a plugin failed on this page. Correct the page, or the plugin.\n${cause?.stack ?? cause}`;
    throw new ErlbookError(message, { file: page.file, line: 1 });
  });
  for (const { line = 1, fatal, reason } of file.messages) {
    const severity = fatal ? 'error' : fatal === false ? 'warning' : 'notice';
    problems.push({ ...placeOf({ position: { start: { line } } }), severity, message: reason });
  }
  return result as Tree;
}
