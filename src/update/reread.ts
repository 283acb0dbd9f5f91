import type { Block, Part } from '../blocks/block.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { groupBy, type Mend } from './mend.ts';

// Each of these reads the text that is about to be written, and tells whether only answers have changed.

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const trimmed = (lines: string[]): string[] => lines.map((line) => line.trimEnd());
const visible = (lines: string[]): string[] => lines.map((line) => line.trim()).filter(Boolean);

function linesAfter(block: Block, mends: Mend[]): string[] {
  return mends
    .map(({ fix }) => fix)
    .sort((a, b) => b.index - a.index)
    .reduce(
      (lines, { index, remove, insert }) => lines.slice(0, index).concat(insert, lines.slice(index + remove)),
      block.lines,
    );
}

/** A part without its answer and its place. */
function essenceOf(part: Part): unknown {
  if (part.kind === 'prompt') return [part.node, part.number, codeTokens(part.input).map(({ text }) => text)];
  if (part.kind === 'definitions') return part.forms.map(({ text }) => text);
  return [part.kind, 'input' in part && part.input, 'text' in part && part.text];
}

function partsAfter(block: Block, mends: Mend[]): Part[] | undefined {
  const { kind, language, markers } = block;
  return kind.read({ language, markers, lines: linesAfter(block, mends), isIndented: false, runAll: true })?.parts;
}

/** A block as it would be read after a mend. */
export const blockAfter = (mend: Mend): Block => ({
  ...mend.block,
  lines: linesAfter(mend.block, [mend]),
  parts: partsAfter(mend.block, [mend]) ?? [],
});

function keepsBlock(block: Block, mends: Mend[]): boolean {
  const { parts } = block;
  const after = partsAfter(block, mends);
  const readsBack = ({ part, fix }: Mend): boolean => {
    const again = after?.[parts.indexOf(part)];
    if (!again || !('expected' in again)) return false;
    return 'arrow' in again || isSame(visible(again.expected), visible(fix.insert));
  };
  return isSame(parts.map(essenceOf), after?.map(essenceOf)) && mends.every(readsBack);
}

/** Whether each block keeps its inputs, and gives back the answers that go into it. */
export const keepsInputs = (mends: Mend[]): boolean =>
  [...groupBy(mends, ({ block }) => block)].every(([block, own]) => keepsBlock(block, own));

/** Whether a block keeps its parts, and has just these prompts after them. */
export function gainsPrompts(mend: Mend, prompts: { input: string; answer: string[] }[]): boolean {
  const { parts } = mend.block;
  const after = blockAfter(mend).parts;
  const textOf = (input: string, answer: string[]): unknown => [
    codeTokens(input).map(({ text }) => text),
    visible(answer),
  ];
  const gained = after.slice(parts.length).map((part) => part.kind === 'prompt' && textOf(part.input, part.expected));
  const meant = prompts.map(({ input, answer }) => textOf(input, answer));
  return isSame(parts.map(essenceOf), after.slice(0, parts.length).map(essenceOf)) && isSame(gained, meant);
}

/** A page as it is read: its text, and its blocks. */
export interface Reading {
  text: string;
  blocks: Block[];
}

/** The lines around the text of the blocks. A fence may have grown longer. */
function proseOf({ text, blocks }: Reading): string[] {
  const lines: (string | undefined)[] = text.split('\n');
  for (const block of blocks.filter(({ included }) => !included))
    lines.fill(undefined, block.placeOf(0).line - 1, block.placeOf(block.lines.length).line - 1);
  return lines.flatMap((line) => line?.replace(/([`~])\1{2,}/, '$1') ?? []);
}

/** Whether a page has the same prose and blocks after some mends. */
export function keepsPage(before: Reading, after: Reading, mends: Mend[]): boolean {
  const byBlock = groupBy(mends, ({ block }) => block.line);
  const outline = (block: Block, own: Mend[]): unknown => [
    block.language,
    block.markers,
    block.isOpen,
    trimmed(linesAfter(block, own)),
  ];
  const meant = before.blocks.map((block) => outline(block, byBlock.get(block.line) ?? []));
  const found = after.blocks.map((block) => outline(block, []));
  return isSame(meant, found) && isSame(proseOf(before), proseOf(after));
}

/** Whether the source of a module has changed only inside its strings and comments. */
export function keepsCode(before: string, after: string): boolean {
  const codeOf = (source: string): string[] =>
    codeTokens(source).map(({ kind, text }) => (kind === 'string' ? kind : text));
  return isSame(codeOf(before), codeOf(after));
}
