import type { Block, Prompt } from '../blocks/block.ts';
import { bytesWith, readUnchanged } from './draft-file.ts';
import { type Mend, Refusal } from './mend.ts';
import { blockAfter, gainsPrompts } from './reread.ts';
import type { UpdateOptions } from './update-pages.ts';
import { writeAtomically } from './write-atomically.ts';

export interface NewPrompt {
  node: string | undefined;
  number: number;
  input: string;
  answer: string[];
}

/** The lines of a prompt, in the style of the block's last one. */
function linesOf({ node, number, input, answer }: NewPrompt, last: Prompt): string[] {
  const mark = `${node ? `(${node})` : ''}${last.number === undefined && !node ? '' : number}> `;
  const typed = input.split('\n').map((line, index) => (index === 0 ? mark : '.. '.padStart(mark.length)) + line);
  return [...typed, ...answer].map((line) => (line && last.indentation + line).trimEnd());
}

function endOf({ parts }: Block): number {
  return Math.max(...parts.map((part) => ('expected' in part ? part.expectedIndex + part.expected.length : 0)));
}

/**
 * Writes prompts below a transcript's last answer, with the care that an answer is written with. Throws a `Refusal`,
 * as may `confirm`, which first gets the block as it would be.
 */
export async function addPrompts(
  place: Pick<Mend, 'page' | 'block' | 'example'>,
  prompts: NewPrompt[],
  { read, since }: UpdateOptions,
  confirm: (longer: Block) => Promise<void>,
): Promise<void> {
  const { block, example } = place;
  const last = block.parts.findLast((part) => part.kind === 'prompt');
  if (!last || last.valueOnly)
    throw new Refusal('its block has no typed prompt to follow. Use the shell of another block');
  const fix = { index: endOf(block), remove: 0, insert: prompts.flatMap((prompt) => linesOf(prompt, last)) };
  const mend = { ...place, part: last, fix };
  const draft = (): Buffer =>
    bytesWith(readUnchanged(example.file, [mend], since), [mend], read, gainsPrompts(mend, prompts));
  // What cannot be written is refused without waiting, and the file may change during the wait.
  draft();
  await confirm(blockAfter(mend));
  writeAtomically(example.file, draft());
}
