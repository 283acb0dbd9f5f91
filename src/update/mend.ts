import type { Block, Exchange, Part } from '../blocks/block.ts';
import type { Page } from '../book/page.ts';
import type { ExampleResult, Fix } from '../results.ts';

/** An example that has run, and where it stands. */
export interface Answered {
  example: ExampleResult;
  block: Block;
  part: Part & Exchange;
}

/** An answer to write. */
export interface Mend extends Answered {
  fix: Fix;
  page: Page;
}

/** An example whose answer is not written. The reason follows "because", and ends with the remedy. */
export interface Left {
  example: ExampleResult;
  why: string;
}

/** Reads the blocks of a page in the way in which they were read for the check. */
export type ReadBlocks = (page: Page) => Block[];

/** Carries the reason for which answers are left. */
export class Refusal extends Error {}

/** Whether an answer goes into its page's own Markdown file, and not into a module or an included file. */
export const isInChapter = ({ page, block }: Mend): boolean => !page.origins && !block.included;

export const fileChanged = 'the file changed while it was checked. Try again';

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return groups;
}
