import type { Block, EmptyPrompt, Prompt } from '../../blocks/block.ts';
import { isPrompt } from '../../blocks/nodes.ts';
import { breakMenuLength } from '../../blocks/transcript/start-up.ts';

const abortKeys = /\^C\s*\^C|\^\\/;

/** Whether the page shows the node of a prompt being ended from the keyboard, before the block's next part. */
export function isAbortedAfter(prompt: Prompt | EmptyPrompt, { parts, lines }: Block): boolean {
  const next = parts[parts.indexOf(prompt) + 1];
  // The menu also has a way to go on.
  if (isPrompt(next) && next.node === prompt.node && next.number !== 1) return false;
  if (prompt.kind === 'empty-prompt' && abortKeys.test(lines[prompt.index] ?? '')) return true;
  const below = lines.slice(prompt.expectedIndex, next && 'index' in next ? next.index : undefined);
  return below.some((_, index) => breakMenuLength(below, index) > 0);
}
