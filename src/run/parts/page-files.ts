import type { Block, Part } from '../../blocks/block.ts';

/** The text that a part gives for a file, if it gives that file. */
export function textFor(name: string, part: Part, block: Block): string | undefined {
  if (part.kind === 'module') return `${part.name}.erl` === name ? part.text : undefined;
  if (part.kind === 'file') return part.name === name ? block.lines.join('\n') : undefined;
  return part.kind === 'listing' && part.name === name ? part.expected.join('\n') : undefined;
}

/** Whether a file holds what the page itself put there, as opposed to what an example wrote. */
export const isFromPage = (name: string, text: string, blocks: Block[]): boolean =>
  blocks.some((block) => block.parts.some((part) => textFor(name, part, block)?.trimEnd() === text.trimEnd()));
