import { originsOf } from './origins.ts';
import type { Page } from './page.ts';

/** Lines of a file that make one code block. `start` is the index of the first. */
interface Stretch {
  start: number;
  /** The indentation of its prompts, if it is a shell session. */
  margin?: number;
}

const prompt = /^\s*(?:\(\S+@\S+\))?\d+> \S/;

const indentOf = (line: string): number => line.search(/\S/);

/** After a blank line, prose is told from output by its smaller indentation, or else by its capital. */
const endsSession = (line: string, margin: number): boolean =>
  margin > 0 ? indentOf(line) < margin : /^\p{Lu}/u.test(line);

/** Parts the shell sessions from the prose, at blank lines. */
function stretchesOf(text: string): Stretch[] {
  const stretches: Stretch[] = [];
  let start = 0;
  for (const paragraph of text.split(/\n(?<=\n[ \t]*\n)(?=.*\S)/)) {
    const lines = paragraph.split('\n');
    const [open, firstPrompt] = [stretches.at(-1), lines.find((line) => prompt.test(line))];
    const isOver = !open || (open.margin === undefined ? firstPrompt : endsSession(paragraph, open.margin));
    if (isOver) stretches.push({ start, margin: firstPrompt ? indentOf(firstPrompt) : undefined });
    start += lines.length;
  }
  return stretches;
}

/** A file such as LICENSE is shown as it is. A session in it is a block of its own, so no prose is taken for an answer. */
export function asPlainText(page: Page): Page {
  const longest = (page.text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  const written = page.text.split('\n').map((text, index) => ({ text, file: page.file, line: index + 1 }));
  const lines = stretchesOf(page.text).flatMap(({ start }, index, all) => {
    const own = written.slice(start, all[index + 1]?.start);
    const body = own.slice(0, own.findLastIndex(({ text }) => text.trim() !== '') + 1);
    const at = (text: string, line: number) => ({ text, file: page.file, line });
    return [at(`${fence}text`, Math.max(start, 1)), ...body, at(fence, start + body.length + 1)];
  });
  return { ...page, text: lines.map(({ text }) => `${text}\n`).join(''), origins: originsOf(lines) };
}
