import type { Kind } from '../block.ts';
import { isDiffLanguage } from '../language.ts';
import { likelyPrompts } from '../likely-prompts.ts';
import { markOf } from '../transcript/marks.ts';
import { shownCommands } from './shown-commands.ts';
import { transcript, transcriptParts } from './transcript.ts';

const excuseFor = (language: string): string =>
  language === ''
    ? 'its block has no label and no numbered prompt. Label the block erlang, or set "runAll".'
    : `its block is labelled ${language}. Label it erlang, or set "runAll".`;

/** The index of the first named prompt with no input, such as `(a@b)1>`, or the number of lines. */
function firstEmptyPrompt(lines: string[]): number {
  const index = lines.findIndex((line, at) => {
    const mark = markOf(line);
    // Without brackets and below other lines, it may be the system's prompt coming back.
    return mark?.node && mark.text.trim() === line.trim() && (at === 0 || line.includes('('));
  });
  return index < 0 ? lines.length : index;
}

/** A shell session under another label, or with bare prompts and no label. It runs only on request. */
export const otherTranscript: Kind = {
  read(source) {
    const { language, lines, runAll } = source;
    const prompts = likelyPrompts(lines);
    const first = Math.min(prompts[0]?.index ?? lines.length, firstEmptyPrompt(lines));
    if (first === lines.length || isDiffLanguage(language)) return undefined;
    const parts = transcriptParts(source, first);
    if (runAll) return { parts, language: 'erlang' };
    const counted = new Set(prompts.map(({ index }) => index));
    return {
      parts: parts.filter((part) => part.kind !== 'prompt' || counted.has(part.index)),
      excuse: excuseFor(language),
    };
  },
  show: (block) => (block.excuse ? shownCommands : transcript).show(block),
};
