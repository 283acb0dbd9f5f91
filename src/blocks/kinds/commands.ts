import type { Kind } from '../block.ts';
import { readCommands } from '../commands.ts';
import { isTerminalLanguage } from '../language.ts';
import { sessionSegments } from '../segments.ts';

/** A terminal session marked `run`, whose commands go to `sh`. */
export const commands: Kind = {
  read: ({ language, markers, lines }) =>
    markers.run && isTerminalLanguage(language) ? { parts: readCommands(lines) } : undefined,
  show: ({ lines, parts }) => ({ segments: sessionSegments(lines, parts) }),
};
