import { opaquePattern } from '../erlang/lexer.ts';
import { quoted } from './lines.ts';

const opaque = new RegExp(opaquePattern.source);
const bracketless = new RegExp(`${quoted}|${opaquePattern.source}`, 'gu');

/** How many brackets a line leaves open, or, if negative, closes. */
function opened(line: string): number {
  const brackets = line.replace(bracketless, '').match(/<<|>>|[[\]{}]/g) ?? [];
  return brackets.reduce((depth, bracket) => depth + (['<<', '[', '{'].includes(bracket) ? 1 : -1), 0);
}

/** Each line with the indented ones that go on with its term after a comma. */
function wrappedLines(lines: string[]): string[][] {
  const groups: string[][] = [];
  let depth = 0;
  for (const line of lines) {
    const group = groups.at(-1);
    const goesOn = depth > 0 && group?.at(-1)?.trimEnd().endsWith(',') && /^\s+\S/.test(line);
    if (goesOn) group?.push(line);
    else groups.push([line]);
    depth = (goesOn ? depth : 0) + opened(line);
  }
  return groups;
}

/** Where `~p` breaks a line depends on how many digits the pids and references in it have, so this undoes the breaks. */
export const withoutPidWrapping = (lines: string[]): string[] =>
  wrappedLines(lines).flatMap((group) =>
    group.some((line) => opaque.test(line))
      ? group.map((line, index) => (index === 0 ? line.trimEnd() : line.trim())).join('')
      : group,
  );
