import type { Block } from '../blocks/block.ts';
import { lineFinder } from '../erlang/forms.ts';
import { findStray } from '../erlang/strays.ts';
import { type Problem, warning } from '../results.ts';

/** Warnings of characters that a word processor has put into a block's code. */
export function strayWarnings(block: Block): Problem[] {
  const isExcerpt = block.parts.length === 0 && !block.lines.some((line) => /->|^\s*-\w/.test(line));
  if (block.language !== 'erlang' || isExcerpt) return [];
  const prompts = block.parts.filter((part) => part.kind === 'prompt');
  const aboveThem = { index: 0, input: block.lines.slice(0, prompts[0]?.index).join('\n') };
  return [aboveThem, ...prompts].flatMap(({ index, input }) => {
    const stray = findStray(input);
    return stray ? [warning(block.placeOf(index + lineFinder(input)(stray.offset)), stray.message)] : [];
  });
}
