import type { ShellAnswer } from '../../answers.ts';
import type { Block } from '../../blocks/block.ts';
import type { SitePage } from '../../formats/site.ts';
import { mendAnswer } from '../../match/mend.ts';
import { textOf } from '../../match/other-text.ts';
import type { PageResult } from '../../results.ts';
import { addPrompts, type NewPrompt } from '../../update/add-prompts.ts';
import { reasonIn } from '../../update/draft-file.ts';
import { Refusal } from '../../update/mend.ts';
import { refusalOf } from '../../update/refusals.ts';
import { Refused } from '../access.ts';
import type { LiveBook } from './book.ts';
import { checkHistory, checkIsUnshared, checkVerdicts } from './harm.ts';
import type { Terminal } from './terminal.ts';

/** A command that the reader has typed, and the shell's answer. */
export interface Typed {
  terminal: Terminal;
  input: string;
  answer: ShellAnswer & { readKeyboard?: boolean };
}

/** A slip of the finger is no example. The rules are those by which `--update` tells one. */
export const isAddable = ({ answer: { pieces, text, readKeyboard, broken } }: Typed): boolean =>
  !broken && !refusalOf({ expected: '', actual: textOf(pieces) + text, readKeyboard });

/** Each terminal's numbers go on from the page's, without the gaps of what was left out. */
function promptsOf(typed: Typed[], block: Block): NewPrompt[] {
  return typed.map(({ terminal, input, answer }, index) => {
    const lines = mendAnswer([], answer, terminal.context.session.identities, block.markers);
    if (!lines) throw new Refusal(`the answer to ${input} cannot be written in a page. Reset, and leave it out`);
    const number =
      terminal.numberOnPage + typed.slice(0, index + 1).filter((each) => each.terminal === terminal).length;
    return { node: terminal.node?.name, number, input, answer: lines };
  });
}

/** The block that a shell is under. */
export interface ShellPlace {
  book: LiveBook;
  current: SitePage;
  block: Block;
}

/** Writes what was typed at the end of the shell's block, unless that would harm the book. `rehearse` runs a page. */
export async function addToPage(
  { book, current, block }: ShellPlace,
  typed: Typed[],
  rehearse: (blocks: Block[]) => Promise<PageResult>,
): Promise<void> {
  const { page, result } = current;
  const example = result?.examples.findLast((each) => each.block === block.line);
  try {
    if (!result || !example || example.status === 'skipped')
      throw new Refusal('its block has not run. Edit it by hand');
    if (typed.length === 0) throw new Refusal('nothing that was typed has an answer to keep');
    book.checkIsOwn(example);
    checkIsUnshared(book, current, example.file);
    const [blocks, prompts] = [book.blocksOf(current), promptsOf(typed, block)];
    const at = blocks.indexOf(block);
    checkHistory(blocks.slice(at), prompts);
    await addPrompts({ page, block, example }, prompts, book.updateOptions, async (longer) =>
      checkVerdicts(result, await rehearse(blocks.with(at, longer))),
    );
  } catch (cause) {
    if (cause instanceof Refused) throw cause;
    throw new Refused(409, `Nothing was added, because ${reasonIn(cause)}.`);
  }
}
