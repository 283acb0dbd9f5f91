import type { Block, Kind, Source } from '../block.ts';
import { code } from './code.ts';
import { commands } from './commands.ts';
import { customPrompts } from './custom-prompts.ts';
import { declaration } from './declaration.ts';
import { erlCommand } from './erl-command.ts';
import { savedFile } from './file.ts';
import { nestedFence } from './nested-fence.ts';
import { nodeStart } from './node-start.ts';
import { otherExpressions } from './other-expressions.ts';
import { otherTranscript } from './other-transcript.ts';
import { shownCommands } from './shown-commands.ts';
import { transcript } from './transcript.ts';

/** A block is of the first kind that reads it. */
const kinds: Kind[] = [
  savedFile,
  declaration,
  commands,
  transcript,
  nestedFence,
  otherTranscript,
  customPrompts,
  nodeStart,
  otherExpressions,
  erlCommand,
  code,
  shownCommands,
];

/** The kind of a block that is only shown. */
export const plain: Kind = { read: () => ({ parts: [] }) };

export function classify(source: Source): Pick<Block, 'kind' | 'language' | 'parts' | 'excuse'> {
  for (const kind of kinds) {
    const reading = kind.read(source);
    if (reading) return { kind, language: source.language, ...reading };
  }
  return { kind: plain, language: source.language, parts: [] };
}
