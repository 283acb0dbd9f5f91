// The lines that start a shell, other than a plain `$ erl`.

import type { Part, Start } from '../block.ts';
import { markOf } from './marks.ts';
import { isStartUpText } from './start-up.ts';
import { systemPrompt } from './system-prompt.ts';

const assignment = String.raw`([A-Za-z_]\w*)=((?:[^\s'"\\]|'[^']*'|"[^"]*")*)\s+`;
const erl = String.raw`(?:env\s+)?(?<all>(?:${assignment})*)w?erl(?:\.exe)?(?<flags>\s+[-+].*?)?`;
const buildTool = String.raw`(?:\w+=\S*\s+)*(?:\./)?(?:rebar3?\s+(?:as\s+\S+\s+)?shell(?:\s+-.*)?|make\s+shell)`;
const launch = String.raw`(?:${erl}|${buildTool})(?:\s+[#%][^'"]*)?\s*$`;
const launchPattern = new RegExp(String.raw`^(?<prompt>\s*${systemPrompt})${launch}`);
/** Without a prompt, or with one that is also a comment's or Erlang's, only the lines around it can tell. */
const doubtfulLaunchPattern = new RegExp(String.raw`^(?<prompt>\s*(?:[#>]\s+|\$)?)${launch}`);

/** These patterns are slow on a long line that nearly fits, and nobody types one. */
const maxLength = 2000;

const fits = (pattern: RegExp, line: string): boolean => line.length <= maxLength && pattern.test(line);

export const isLaunchLine = (line: string): boolean => fits(launchPattern, line);

export const indentationOf = (line: string): string => line.slice(0, line.search(/\S/));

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
export function launchLine(line: string, index: number): Start | undefined {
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

const runsCode = /(?:^|\s)-(?:eval|run|s|S|make|compile|heart|boot|args_file|remsh)(?:\s|$)/;

/** A part as it is read without `runAll`. Only the prompt `$ ` says by itself that a line's code is meant to run. */
export const withoutUnaskedCode = (part: Part, lines: string[]): Part =>
  part.kind === 'start' && part.isOptional && runsCode.test(part.input) && !/^\s*\$\s/.test(lines[part.index] ?? '')
    ? { ...part, input: '', lacksOptIn: true }
    : part;

/** What shows that a doubtful line has started a shell: a banner next, or at least a prompt. */
export function signOfLaunch(lines: string[], index: number): 'banner' | 'prompt' | undefined {
  if (!fits(doubtfulLaunchPattern, lines[index] ?? '')) return undefined;
  let next = index + 1;
  while (next < lines.length && /^\s*(?:%|$)/.test(lines[next] ?? '')) next++;
  if (isStartUpText(lines, next)) return 'banner';
  return markOf(lines[next] ?? '') ? 'prompt' : undefined;
}
