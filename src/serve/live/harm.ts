// The ways in which added prompts could harm a book. Each check throws a `Refusal`.
import { basename } from 'node:path';
import type { Block } from '../../blocks/block.ts';
import { isPrompt } from '../../blocks/nodes.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import type { SitePage } from '../../formats/site.ts';
import type { ExampleResult, PageResult, Place } from '../../results.ts';
import type { NewPrompt } from '../../update/add-prompts.ts';
import { groupBy, Refusal } from '../../update/mend.ts';
import type { LiveBook } from './book.ts';

const where = ({ file, line }: Place): string => `${basename(file)}:${line}`;

/** Only the shell's own page is rehearsed, and with the lines of its other blocks as they are. */
export function checkIsUnshared(book: LiveBook, current: SitePage, file: string): void {
  const other = book.pagesWith(file).find(({ page }) => page.route !== current.page.route);
  if (other) throw new Refusal(`${basename(other.page.file)} has text from the same file. Edit it by hand`);
  if (book.blocksOf(current).some(({ isPinned, placeOf }) => isPinned && placeOf(0).file === file))
    throw new Refusal('it would move lines that are included by their numbers. Include them by an anchor');
}

/** The numbers in the calls of `v(N)` and `e(N)`. */
const recalledBy = (input: string): number[] =>
  codeTokens(input).flatMap(({ text }, at, tokens) => {
    const [open, number, close] = tokens.slice(at + 1, at + 4).map((token) => token.text);
    const isCall = /^[ve]$/.test(text) && tokens[at - 1]?.text !== ':' && open === '(' && close === ')';
    return isCall ? Number(number) : [];
  });

/** The later prompts keep their numbers, so `v(N)` may pass the check, and yet mislead a reader who types along. */
export function checkHistory([own, ...later]: Block[], added: NewPrompt[]): void {
  for (const [node, [first]] of groupBy(added, (prompt) => prompt.node)) {
    const prompts = later
      .filter(({ entry }) => entry === own?.entry)
      .filter(({ markers }) => node !== undefined || markers.session === own?.markers.session)
      .flatMap((block) => block.parts.filter(isPrompt).map((prompt) => ({ ...prompt, ...block.placeOf(prompt.index) })))
      .filter((prompt) => prompt.node === node);
    const shifted = prompts.find(
      ({ number, input }) => number === 1 || recalledBy(input).some((recalled) => first && recalled >= first.number),
    );
    if (shifted && shifted.number !== 1)
      throw new Refusal(
        `it would shift the number that "${shifted.input}" recalls, at ${where(shifted)}. Edit it by hand`,
      );
  }
}

/** Holds a rehearsal of the longer page against the check of the present one. */
export function checkVerdicts(before: PageResult, after: PageResult): void {
  const byBlock = (examples: ExampleResult[]) => groupBy(examples, ({ block }) => block);
  const earlier = byBlock(before.examples.filter(({ otp }) => otp === after.examples[0]?.otp));
  for (const [block, examples] of byBlock(after.examples)) {
    for (const [at, example] of examples.entries()) {
      const was = earlier.get(block)?.[at]?.status;
      if (example.status === was || (example.status !== 'failed' && was !== 'passed')) continue;
      throw new Refusal(
        was
          ? `the example at ${where(example)} would then fail${example.actual && ` with "${example.actual.trim().split('\n')[0]}"`}. Reset, and type commands that leave it alone`
          : `"${example.input}" gives another answer in a new shell. It may vary, or rest on a command that is left out or on code that has changed. Reset, and type only what is to be added`,
      );
    }
  }
  const known = new Set(before.problems.map(({ message }) => message));
  const problem = after.problems.find(({ severity, message }) => severity !== 'notice' && !known.has(message));
  if (problem) throw new Refusal(`the page would get a new ${problem.severity}: ${problem.message.replace(/\.$/, '')}`);
}
