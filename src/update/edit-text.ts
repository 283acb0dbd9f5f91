import { originAt } from '../book/page.ts';
import { isInChapter, type Mend, Refusal } from './mend.ts';

/** A line of a file with its own line end, so that a file of mixed ones stays as it is. */
interface Line {
  text: string;
  end: string;
}

const splitLines = (text: string): Line[] =>
  [...text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)]
    .filter(([whole]) => whole !== '')
    .map(([, line = '', end = '']) => ({ text: line, end }));

/** What stands before a block's text on each line of the file: list indentation, quote marks or comment marks. */
function marginOf(lines: Line[], { block, fix, page }: Mend): string {
  const index = block.lines.findLastIndex(
    (line, at) => at <= fix.index - (fix.remove > 0 ? 0 : 1) && line.trim() !== '',
  );
  const own = block.lines[index] ?? '';
  const written = lines[block.placeOf(index).line - 1]?.text ?? '';
  if (!written.trimEnd().endsWith(own.trim())) {
    const plainForm = originAt(page, block.line + 1)?.isEdoc
      ? "quote it with ``` and '''"
      : 'use a triple-quoted string';
    throw new Refusal(`its text is written with escapes. Edit it by hand, or ${plainForm}`);
  }
  const before = written.slice(0, written.trimEnd().length - own.trim().length);
  const indentation = own.slice(0, own.search(/\S/));
  const margin = before.endsWith(indentation) ? before.slice(0, before.length - indentation.length) : before;
  // The first line of an indented block may share its line with the mark of a list item.
  return margin.replace(/[-*+]|\d+[.)]/g, (mark) => ' '.repeat(mark.length));
}

/** In a module, the text may share a line with what opens or closes the documentation, or need escapes. */
function checkDocumentation(lines: Line[], { block, fix, page }: Mend, margin: string): void {
  const reserved = originAt(page, block.line + 1)?.reserved;
  const isAlone = (own: string, offset: number): boolean =>
    lines[block.placeOf(fix.index + offset).line - 1]?.text.trimEnd().endsWith(own.trim()) ?? false;
  if (/[^\s%>]/.test(margin) || !block.lines.slice(fix.index, fix.index + fix.remove).every(isAlone))
    throw new Refusal('it shares a line with other text, or has escapes. Edit it by hand');
  if (fix.insert.some((line) => /^\s*(?:"""|''')|```/.test(line)))
    throw new Refusal('the answer would end the documentation. Edit it by hand');
  if (reserved && fix.insert.some((line) => new RegExp(reserved).test(line)))
    throw new Refusal('the answer would need escapes here. Edit it by hand');
}

function checkIncluded({ block, fix, example }: Mend): void {
  if (block.lines.some((line, index) => line.trim() !== '' && block.placeOf(index).file !== example.file))
    throw new Refusal('its block is put together from several files. Edit it by hand');
  if (block.isPinned && fix.insert.length !== fix.remove)
    throw new Refusal('it would move lines that are included by their numbers. Include them by an anchor');
}

/** EDoc's code often ends on the last line of an answer. This takes that end off the line, and returns it. */
function takeCodeEnd(lines: Line[], { block, fix, page }: Mend): string {
  if (fix.remove === 0 || !originAt(page, block.line + 1)?.isEdoc) return '';
  const line = lines[block.placeOf(fix.index + fix.remove - 1).line - 1];
  const [end = ''] = /\s*(?:'''|<\/pre>).*/.exec(line?.text ?? '') ?? [];
  if (line && end) line.text = line.text.slice(0, -end.length);
  return end;
}

function applyFix(lines: Line[], mend: Mend): void {
  const { block, fix } = mend;
  checkIncluded(mend);
  const codeEnd = takeCodeEnd(lines, mend);
  const margin = marginOf(lines, mend);
  const first = fix.remove > 0 ? block.placeOf(fix.index).line - 1 : block.placeOf(fix.index - 1).line;
  if (fix.remove > 0 && block.placeOf(fix.index + fix.remove - 1).line !== first + fix.remove)
    throw new Refusal('its answer is not in one piece. Edit it by hand');
  if (!isInChapter(mend)) checkDocumentation(lines, mend, margin);

  const [above, last] = [lines[first - 1], lines[first + fix.remove - 1]];
  const end = above?.end || lines[0]?.end || '\n';
  const kept = new Map(
    lines.slice(first, first + fix.remove).map((line, offset) => [block.lines[fix.index + offset]?.trimEnd(), line]),
  );
  const inserted = fix.insert.map((text): Line => {
    const old = kept.get(text);
    return { text: old?.text ?? (margin + text).trimEnd(), end: old?.end || end };
  });
  const newLast = inserted.at(-1) ?? above;
  // The quote of an atom must not run into the quotes that end the code.
  if (newLast) newLast.text += newLast.text.endsWith("'") && codeEnd.startsWith("'") ? ` ${codeEnd}` : codeEnd;
  // A file without a last newline stays so.
  if (last?.end === '' && newLast) [last.end, newLast.end] = [end, ''];
  lines.splice(first, fix.remove, ...inserted);
}

/** Lengthens a block's fence where a new line would close it. */
function widenFence(lines: Line[], { block, fix }: Mend): void {
  const { fence } = block;
  if (!fence) return;
  const run = new RegExp(`${fence[0]}{3,}`);
  const lengthIn = (line = ''): number => run.exec(line)?.[0].length ?? 0;
  const longest = fix.insert.reduce(
    (most, line) => (line.trimStart().search(run) === 0 ? Math.max(most, lengthIn(line)) : most),
    0,
  );
  if (longest < lengthIn(lines[block.opening.line - 1]?.text)) return;
  for (const index of [block.opening.line - 1, block.placeOf(block.lines.length).line - 1]) {
    const line = lines[index];
    if (line) line.text = line.text.replace(run, fence.charAt(0).repeat(longest + 1));
  }
}

/** The text of a file with some answers written in. Throws a `Refusal`. */
export function editText(text: string, mends: Mend[]): string {
  const lines = splitLines(text);
  for (const mend of mends.filter(isInChapter)) widenFence(lines, mend);
  // From the bottom up, so that the lines above keep their numbers.
  for (const mend of mends.toSorted((a, b) => b.example.line - a.example.line)) applyFix(lines, mend);
  return lines.map((line) => line.text + line.end).join('');
}
