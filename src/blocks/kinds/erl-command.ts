import type { Command, Kind, Part } from '../block.ts';
import { guessCommands } from '../commands.ts';
import { isTerminalLanguage } from '../language.ts';
import { sessionSegments } from '../segments.ts';
import { markOf } from '../transcript/marks.ts';
import { isBanner } from '../transcript/system-lines.ts';
import { shownCommands } from './shown-commands.ts';

const excuse = 'it is a "$ erl" line with no prompt below it. Open the block with "console run", or set "runAll".';

export const isSessionLanguage = (language: string): boolean =>
  ['erlang', 'text', ''].includes(language) || isTerminalLanguage(language);

/** Whether a line with `erl` has no other program, pipe or redirection. */
export const startsOnlyErl = (line: string): boolean =>
  !/[;&|<>`\n]|\$\(/.test(line.replace(/\\.|'[^']*'|"(?:[^"\\`$]|\\.)*"/gs, ''));

const isErlAlone = (part: Part): part is Command =>
  part.kind === 'command' && /^erl\s/.test(part.input) && startsOnlyErl(part.input);

/** A banner or an empty prompt means that a shell was left waiting, and that there is no whole output to compare. */
const showsOutput = ({ expected }: Command): boolean =>
  expected.some((line) => !/^\s*(?:[#%]|$)/.test(line)) && !expected.some((line) => isBanner(line) || markOf(line));

/** Only `$ erl FLAGS` lines, with what they print. They run as commands, and only on request. */
export const erlCommand: Kind = {
  read({ language, lines, runAll }) {
    const all = isSessionLanguage(language) ? guessCommands(lines) : [];
    const parts = all.every(isErlAlone) ? all.filter(showsOutput) : [];
    return parts.length === 0 ? undefined : { parts, excuse: runAll ? undefined : excuse };
  },
  show: (block) => (block.excuse ? shownCommands.show(block) : { segments: sessionSegments(block.lines, block.parts) }),
};
