import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Block } from '../blocks/block.ts';
import { markdownExtension } from '../book/find-pages.ts';
import { decode, encode, withUnixLineEnds } from '../book/text.ts';
import { error, type Fix, type Problem } from '../results.ts';

export interface Mend {
  block: Block;
  fix: Fix;
  /** A pattern for what needs an escape where the block stands. */
  reserved?: string;
}

/** A line of a file with its own line end, so that a file of mixed ones stays as it is. */
interface Line {
  text: string;
  end: string;
}

class Refusal extends Error {}

const splitLines = (text: string): Line[] =>
  [...text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)]
    .filter(([whole]) => whole !== '')
    .map(([, line = '', end = '']) => ({ text: line, end }));

/** What stands before a block's text on each line of the file: list indentation, quote marks or comment marks. */
function marginOf(lines: Line[], { block, fix }: Mend): string {
  const index = block.lines.findLastIndex(
    (line, at) => at <= fix.index - (fix.remove > 0 ? 0 : 1) && line.trim() !== '',
  );
  const own = block.lines[index] ?? '';
  const written = lines[block.placeOf(index).line - 1]?.text ?? '';
  if (!written.trimEnd().endsWith(own.trim()))
    throw new Refusal('its text is written with escapes. Edit it by hand, or use a triple-quoted string');
  const before = written.slice(0, written.trimEnd().length - own.trim().length);
  const indentation = own.slice(0, own.search(/\S/));
  const margin = before.endsWith(indentation) ? before.slice(0, before.length - indentation.length) : before;
  // The first line of an indented block may share its line with the mark of a list item.
  return margin.replace(/[-*+]|\d+[.)]/g, (mark) => ' '.repeat(mark.length));
}

/** In a module, the text may share a line with what opens or closes the documentation, or need escapes. */
function checkDocumentation(lines: Line[], { block, fix, reserved }: Mend, margin: string): void {
  const isAlone = (own: string, offset: number): boolean =>
    lines[block.placeOf(fix.index + offset).line - 1]?.text.trimEnd().endsWith(own.trim()) ?? false;
  if (/[^\s%>]/.test(margin) || !block.lines.slice(fix.index, fix.index + fix.remove).every(isAlone))
    throw new Refusal('it shares a line with other text, or has escapes. Edit it by hand');
  if (fix.insert.some((line) => /^\s*(?:"""|''')|```/.test(line)))
    throw new Refusal('the answer would end the documentation. Edit it by hand');
  if (reserved && fix.insert.some((line) => new RegExp(reserved).test(line)))
    throw new Refusal('the answer would need escapes here. Edit it by hand');
}

function applyFix(lines: Line[], mend: Mend, isMarkdown: boolean): void {
  const { block, fix } = mend;
  const margin = marginOf(lines, mend);
  const first = fix.remove > 0 ? block.placeOf(fix.index).line - 1 : block.placeOf(fix.index - 1).line;
  if (fix.remove > 0 && block.placeOf(fix.index + fix.remove - 1).line !== first + fix.remove)
    throw new Refusal('its answer is not in one piece. Edit it by hand');
  if (!isMarkdown) checkDocumentation(lines, mend, margin);

  const [above, last] = [lines[first - 1], lines[first + fix.remove - 1]];
  const end = above?.end || lines[0]?.end || '\n';
  const kept = new Map(
    lines.slice(first, first + fix.remove).map((line, offset) => [block.lines[fix.index + offset]?.trimEnd(), line]),
  );
  const inserted = fix.insert.map((text): Line => {
    const old = kept.get(text);
    return { text: old?.text ?? (margin + text).trimEnd(), end: old?.end || end };
  });
  // A file without a last newline stays so.
  const newLast = inserted.at(-1) ?? above;
  if (last?.end === '' && newLast) [last.end, newLast.end] = [end, ''];
  lines.splice(first, fix.remove, ...inserted);
}

/** Lengthens a block's fence where a new line would close it. */
function widenFence(lines: Line[], block: Block, mends: Mend[]): void {
  const { fence } = block;
  if (!fence) return;
  const run = new RegExp(`${fence[0]}{3,}`);
  const lengths = mends.flatMap(({ fix }) =>
    fix.insert.map((line) => (line.trimStart().search(run) === 0 ? (run.exec(line)?.[0].length ?? 0) : 0)),
  );
  const longest = lengths.reduce((a, b) => Math.max(a, b), 0);
  if (longest < fence.length) return;
  for (const index of [block.opening.line - 1, block.placeOf(block.lines.length).line - 1]) {
    const line = lines[index];
    if (line) line.text = line.text.replace(run, fence.charAt(0).repeat(longest + 1));
  }
}

function writeAtomically(file: string, bytes: Buffer): void {
  const target = realpathSync(file);
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  accessSync(target, constants.W_OK);
  try {
    writeFileSync(temporary, bytes, { flush: true });
    chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Writes answers into one file, unless `isUnchanged` denies that it is still the text that was checked. */
export function updateFile(
  file: string,
  mends: Mend[],
  isUnchanged: (text: string) => boolean,
): { answers: number; problems: Problem[] } {
  const lineOf = ({ block, fix }: Mend): number => block.placeOf(fix.index - 1).line;
  // From the bottom up, so that the lines above keep their numbers. Two pages may include the same lines.
  const ordered = [...new Map(mends.map((mend) => [lineOf(mend), mend])).values()].sort(
    (a, b) => lineOf(b) - lineOf(a),
  );
  const refused = (line: number, why: string): Problem =>
    error({ file, line }, `--update left this as it is, because ${why}.`);
  const untouched = (why: string) => ({ answers: 0, problems: [refused(1, why)] });
  const problems: Problem[] = [];
  try {
    const decoded = decode(readFileSync(file));
    if (!isUnchanged(withUnixLineEnds(decoded.text)))
      return untouched('the file changed while it was checked. Run it again');

    const lines = splitLines(decoded.text);
    const isMarkdown = markdownExtension.test(file);
    for (const block of new Set(isMarkdown ? ordered.map((mend) => mend.block) : [])) {
      widenFence(
        lines,
        block,
        ordered.filter((mend) => mend.block === block),
      );
    }
    for (const mend of ordered) {
      try {
        if (!encode({ ...decoded, text: mend.fix.insert.join('') }))
          throw new Refusal(`the answer has characters that ${decoded.encoding} lacks. Save the file as UTF-8`);
        applyFix(lines, mend, isMarkdown);
      } catch (cause) {
        if (!(cause instanceof Refusal)) throw cause;
        problems.push(refused(lineOf(mend), cause.message));
      }
    }

    const text = lines.map((line) => line.text + line.end).join('');
    const bytes = encode({ ...decoded, text });
    if (!bytes) return untouched(`its bytes are not all ${decoded.encoding}. Save the file as UTF-8`);
    if (text !== decoded.text) writeAtomically(file, bytes);
    return { answers: ordered.length - problems.length, problems };
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (!code) throw cause;
    return untouched(`the file cannot be written (${code}). Check its permissions and the free space`);
  }
}
