import type { Kind } from '../block.ts';
import { readCommands } from '../commands.ts';
import { sessionSegments } from '../segments.ts';

/** A terminal session that is not run. It still looks like one. */
export const shownCommands = {
  read: ({ language }) => (language === 'console' ? { parts: [] } : undefined),
  show: ({ language, lines }) =>
    language === 'console' ? { segments: sessionSegments(lines, readCommands(lines)) } : {},
} satisfies Kind;
