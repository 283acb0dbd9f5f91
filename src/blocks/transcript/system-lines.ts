// The lines of the operating system's shell that a transcript may have beside a plain `$ erl`. None of them runs a command.

import type { Listing, Part, Start } from '../block.ts';
import { quitOf } from '../quit.ts';
import type { PromptMark } from './marks.ts';

export const isBanner = (line: string): boolean =>
  /^\s*(?:Erlang(?:\/OTP \d+| R\d+| \(\w+\) emulator)|Eshell V\d)/.test(line);

const assignment = String.raw`([A-Za-z_]\w*)=((?:[^\s'"\\]|'[^']*'|"[^"]*")*)\s+`;
const systemPrompt = String.raw`(?<prompt>\s*(?:\$|[\w@.:~/-]+ ?[$%])\s+)`;
const erlPattern = new RegExp(
  String.raw`^${systemPrompt}(?:env\s+)?(?<all>(?:${assignment})*)erl(?<flags>\s+[-+].*)?\s*$`,
);
const catPattern = new RegExp(String.raw`^${systemPrompt}cat\s+(?<name>(?![/-])[\w./@+-]+)\s*$`);

const indentationOf = (line: string): string => line.slice(0, line.search(/\S/));

const runsCommand = (line: string): boolean =>
  /`|\$\(/.test(line) || /[;&|<>]/.test(line.replace(/'[^']*'|"[^"]*"/g, ''));

/** The flags that have the effect of a variable, if any do. */
function flagsFor(name: string, value: string): string | undefined {
  // erl reads these before its own flags.
  if (/^ERL_[AZ]?FLAGS$/.test(name)) return /^(['"]?)([\w\s+:.,=/@-]*)\1$/.exec(value)?.[2];
  // The LC_ALL that examples get would override these.
  const locale = name === 'LANG' || name === 'LC_CTYPE' ? "-env LC_ALL '' " : '';
  return `${locale}-env ${name} ${value || "''"}`;
}

/** `erl FLAGS` after variables, which are turned into flags, or after a prompt such as `dock%`. */
function longErlLine(line: string, index: number): Start | undefined {
  const { prompt = '', all, flags = '' } = erlPattern.exec(line)?.groups ?? {};
  if (all === undefined || runsCommand(line)) return undefined;
  const words = Array.from(all.matchAll(new RegExp(assignment, 'g')), ([, name = '', value = '']) =>
    flagsFor(name, value),
  );
  if (words.includes(undefined)) return undefined;
  return {
    kind: 'start',
    index,
    input: [...words, flags.trim()].join(' ').trim(),
    isOptional: true,
    promptWidths: [prompt.length],
    expected: [],
    expectedIndex: index + 1,
    indentation: indentationOf(line),
  };
}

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

export const isSystemLine = (line: string): boolean => catPattern.test(line) || erlPattern.test(line);

/** Reads such a line. Under a prompt whose shell goes on, or whose input has that very line, it is printed text. */
export function systemLine(
  lines: string[],
  index: number,
  marks: (PromptMark | undefined)[],
  above: Part | undefined,
): Listing | Start | undefined {
  const line = lines[index] ?? '';
  if (!isSystemLine(line) || (above?.kind === 'prompt' && above.input.includes(line.trim()))) return undefined;
  const isOver = above?.kind !== 'prompt' || quitOf(above) || marks.slice(index).find(Boolean)?.number === 1;
  return isOver ? (listing(lines, index, marks) ?? longErlLine(line, index)) : undefined;
}
