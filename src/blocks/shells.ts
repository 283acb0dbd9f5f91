import type { Block, Part, Prompt } from './block.ts';

/** Whether a prompt gets a new shell, given the block that last typed into its session. */
export function startsNewShell(
  { number }: Pick<Prompt, 'number'>,
  block: Block,
  lastBlock: Block | undefined,
): boolean {
  if (!lastBlock) return false;
  const continues = lastBlock === block || lastBlock.markers.hidden || block.markers.session !== undefined;
  return lastBlock.entry !== block.entry || (number === 1 && !continues);
}

export interface PlacedPart {
  block: Block;
  part: Part;
  /** The same number for all that is typed into one shell. */
  shell: number;
}

/** The parts of a page in order, in the shells that a reader would have who skips nothing. */
export function partsInShells(blocks: Block[]): PlacedPart[] {
  const latest = new Map<string, PlacedPart>();
  let count = 0;
  return blocks.flatMap((block) =>
    block.parts.map((part) => {
      const key = ('node' in part && part.node) || `session ${block.markers.session}`;
      const last = latest.get(key);
      const isStart = part.kind === 'start' && (part.input !== '' || last?.block === block);
      const isNew = isStart || (part.kind === 'prompt' && startsNewShell(part, block, last?.block));
      const placed = { block, part, shell: last && !isNew ? last.shell : ++count };
      if (isStart || part.kind === 'prompt') latest.set(key, placed);
      return placed;
    }),
  );
}
