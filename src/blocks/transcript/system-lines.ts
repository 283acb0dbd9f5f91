// The lines of the operating system's shell that a transcript may have beside a plain `$ erl`. None of them runs a command.

import type { Listing, Part, Start } from '../block.ts';
import { quitOf } from '../quit.ts';
import { markOf, type PromptMark } from './marks.ts';
import { isBanner, isStartUpText } from './start-up.ts';

const assignment = String.raw`([A-Za-z_]\w*)=((?:[^\s'"\\]|'[^']*'|"[^"]*")*)\s+`;
const shortPrompt = String.raw`(?:\$|[\w@.:~/-]+ ?[$%])\s+`;
const promptShapes = [
  shortPrompt,
  String.raw`(?:\(\S+\) )?\[?[\w.-]+[@:][^$#%]*[$#%]\s+`, // `[root@dock src]#`, `ann@dock:~/src (main)$`
  String.raw`(?:[\w~/.-]+ )?[❯λ]\s+|➜\s+(?:\S+\s+){0,3}?`,
  String.raw`(?:PS )?[A-Z]:\\[^>]*>\s*`,
];
const systemPrompt = `(?:${promptShapes.join('|')})`;
const erl = String.raw`(?:env\s+)?(?<all>(?:${assignment})*)w?erl(?:\.exe)?(?<flags>\s+[-+].*?)?`;
const buildTool = String.raw`(?:\w+=\S*\s+)*(?:\./)?(?:rebar3?\s+(?:as\s+\S+\s+)?shell(?:\s+-.*)?|make\s+shell)`;
const launch = String.raw`(?:${erl}|${buildTool})(?:\s+[#%].*)?\s*$`;
const launchPattern = new RegExp(String.raw`^(?<prompt>\s*${systemPrompt})${launch}`);
/** Without a prompt, or with one that is also a comment's or Erlang's, only the lines around it can tell. */
const doubtfulLaunchPattern = new RegExp(String.raw`^(?<prompt>\s*(?:[#>]\s+|\$)?)${launch}`);
const promptBeforeCommand = new RegExp(String.raw`^\s*(?:${systemPrompt}|%\s+)`);
const promptPattern = new RegExp(String.raw`^\s*(?:${systemPrompt}|#\s)`);
const catPattern = new RegExp(String.raw`^(?<prompt>\s*${shortPrompt})cat\s+(?<name>(?![/-])[\w./@+-]+)\s*$`);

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

/** A line that starts a shell. Variables before `erl` are turned into flags, and a build tool is a plain `erl`. */
function launchLine(line: string, index: number): Start | undefined {
  const { prompt, all = '', flags = '' } = (launchPattern.exec(line) ?? doubtfulLaunchPattern.exec(line))?.groups ?? {};
  if (prompt === undefined || runsCommand(line.slice(prompt.length))) return undefined;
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

const isSystemLine = (line: string): boolean => catPattern.test(line) || launchPattern.test(line);

/** A line with `$ ` in place of any other prompt of the system's shell. */
export const withDollarPrompt = (line: string): string => line.replace(promptBeforeCommand, '$ ');

export const startsWithSystemPrompt = (text: string): boolean => promptPattern.test(`${text} `);

/** What shows that a doubtful line has started a shell: a banner next, or at least a prompt. */
function signOfLaunch(lines: string[], index: number): 'banner' | 'prompt' | undefined {
  if (!doubtfulLaunchPattern.test(lines[index] ?? '')) return undefined;
  const next = lines.findIndex((line, at) => at > index && !/^\s*(?:%|$)/.test(line));
  if (isStartUpText(lines, next)) return 'banner';
  return markOf(lines[next] ?? '') ? 'prompt' : undefined;
}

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
