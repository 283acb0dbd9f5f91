import type { Kind } from '../block.ts';
import { isSessionLanguage } from '../language.ts';
import { nameFlag } from '../nodes.ts';
import { sessionSegments } from '../segments.ts';
import { readTranscript } from '../transcript/read-transcript.ts';
import { startsOnlyErl } from './erl-command.ts';

/** Only `$ erl -sname NAME` lines, which print nothing. They start the nodes that the page goes on to use. */
export const nodeStart: Kind = {
  read({ language, lines, runAll }) {
    const mayBe = runAll && isSessionLanguage(language) && lines.some((line) => nameFlag.test(line));
    const parts = mayBe ? readTranscript(lines, 0) : [];
    const areStarts = parts.every(
      (part) =>
        part.kind === 'start' && nameFlag.test(part.input) && startsOnlyErl(part.input) && part.expected.length === 0,
    );
    return parts.length > 0 && areStarts ? { parts } : undefined;
  },
  show: ({ lines, parts }) => ({ segments: sessionSegments(lines, parts) }),
};
