// The lines of the operating system's shell that a transcript may have beside a plain `$ erl`. None of them runs a command.

import type { Listing, Part, Start } from '../block.ts';
import { quitOf } from '../quit.ts';
import { indentationOf, isLaunchLine, launchLine, signOfLaunch } from './launch-line.ts';
import type { PromptMark } from './marks.ts';
import { isBanner } from './start-up.ts';
import { shortPrompt } from './system-prompt.ts';

const catPattern = new RegExp(String.raw`^(?<prompt>\s*${shortPrompt})cat\s+(?<name>(?![/-])[\w./@+-]+)\s*$`);

/** `$ cat FILE`, with all the lines up to the next prompt of either shell. */
function listing(lines: string[], index: number, marks: (PromptMark | undefined)[]): Listing | undefined {
  const line = lines[index] ?? '';
  const { prompt, name } = catPattern.exec(line)?.groups ?? {};
  if (!prompt || !name || name.split('/').includes('..')) return undefined;
  const indentation = indentationOf(line);
  const isEnd = (text: string): boolean =>
    `${text} `.startsWith(`${prompt.trimEnd()} `) || isSystemLine(text) || isBanner(text);
  const end = lines.findIndex((text, at) => at > index && (marks[at] || isEnd(text)));
  return {
    kind: 'listing',
    index,
    name,
    input: `cat ${name}`,
    promptWidths: [prompt.length],
    expected: lines
      .slice(index + 1, end < 0 ? undefined : end)
      .map((text) => (text.startsWith(indentation) ? text.slice(indentation.length) : text)),
    expectedIndex: index + 1,
    indentation,
  };
}

const isSystemLine = (line: string): boolean => catPattern.test(line) || isLaunchLine(line);

/** Whether a line above the first prompt is one of these. */
export const opensTranscript = (lines: string[], index: number): boolean =>
  isSystemLine(lines[index] ?? '') || signOfLaunch(lines, index) !== undefined;

/** Reads such a line. Under a prompt whose shell goes on, or whose input has that very line, it is printed text. */
export function systemLine(
  lines: string[],
  index: number,
  marks: (PromptMark | undefined)[],
  above: Part | undefined,
): Listing | Start | undefined {
  const line = lines[index] ?? '';
  if (!opensTranscript(lines, index) || (above?.kind === 'prompt' && above.input.includes(line.trim())))
    return undefined;
  const isSure = isSystemLine(line) || signOfLaunch(lines, index) === 'banner';
  const isOver =
    above?.kind !== 'prompt' || quitOf(above) || (isSure && marks.slice(index + 1).find(Boolean)?.number === 1);
  return isOver ? (listing(lines, index, marks) ?? launchLine(line, index)) : undefined;
}
