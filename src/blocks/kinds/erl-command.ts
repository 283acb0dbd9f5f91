import type { Command, Kind, Part, Reading, Source } from '../block.ts';
import { asksStatus, guessCommands } from '../commands.ts';
import { isDiffLanguage } from '../language.ts';
import { sessionSegments } from '../segments.ts';
import { markOf } from '../transcript/marks.ts';
import { isBanner } from '../transcript/start-up.ts';
import { withDollarPrompt } from '../transcript/system-prompt.ts';
import { shownCommands } from './shown-commands.ts';

const excuse = 'it is a "$ erl" line with no prompt below it. Open the block with "console run", or set "runAll".';
const amongOthers = 'it is a "$ erl" line among other commands or text. Open the block with "console run".';
const otherPrompt = 'it is an erl line whose prompt is not "$ ". Write that, and open the block with "console run".';

/** Whether a line with `erl` has no other program, pipe or redirection. */
export const startsOnlyErl = (line: string): boolean =>
  !/[;&|<>`\n]|\$\(/.test(line.replace(/\\.|'[^']*'|"(?:[^"\\`$]|\\.)*"/gs, ''));

/** Whether one of the programs of a command is `erl`. */
const runsErl = (part: Part): part is Command =>
  part.kind === 'command' && /(?:^|[;&|]\s*)(?:\w+=\S*\s+)*erl\s/.test(part.input);

const isErlAlone = (part: Part): boolean =>
  part.kind === 'command' && /^erl\s/.test(part.input) && startsOnlyErl(part.input);

/** A banner or an empty prompt means that a shell was left waiting, and that there is no whole output to compare. */
const hasEnded = ({ expected }: Command): boolean => !expected.some((line) => isBanner(line) || markOf(line));

const showsOutput = ({ expected }: Command): boolean => expected.some((line) => !/^\s*(?:[#%]|$)/.test(line));

/** The `$ erl` lines that show their output or their exit status, each with its `echo $?`. */
const examplesOf = (all: Part[]): Command[] =>
  all.flatMap((part, index) => {
    if (!runsErl(part) || !hasEnded(part)) return [];
    const next = all[index + 1];
    return asksStatus(next) ? [part, next] : [part].filter(showsOutput);
  });

/** The same lines after a prompt such as `%` or `dock%`, which are only counted. In Erlang, the first is a comment. */
function underOtherPrompt({ language, lines }: Source): Reading | undefined {
  const mayBe = language !== 'erlang' && !isDiffLanguage(language) && lines.some((line) => /\berl\s/.test(line));
  const parts = mayBe ? examplesOf(guessCommands(lines.map(withDollarPrompt))) : [];
  return parts.length > 0 ? { parts, excuse: otherPrompt } : undefined;
}

/** `$ erl FLAGS` lines, with what they print. They run as commands, on request, and if they need no other program. */
export const erlCommand: Kind = {
  read(source) {
    const { language, lines, runAll } = source;
    const isComment = (part: Part): boolean => part.kind === 'unread' && /^\s*%/.test(lines[part.index] ?? '');
    const all = isDiffLanguage(language) ? [] : guessCommands(lines).filter((part) => !isComment(part));
    // In Erlang, the text above may be a module.
    const parts = language !== 'erlang' || all.every((part) => part.kind === 'command') ? examplesOf(all) : [];
    if (parts.length === 0) return underOtherPrompt(source);
    if (!all.every((part) => isErlAlone(part) || asksStatus(part))) return { parts, excuse: amongOthers };
    return { parts, excuse: runAll ? undefined : excuse };
  },
  show: (block) => (block.excuse ? shownCommands.show(block) : { segments: sessionSegments(block.lines, block.parts) }),
};
