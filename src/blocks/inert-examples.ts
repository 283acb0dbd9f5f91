import type { Block, InertExample, Part } from './block.ts';
import { likelyArrows } from './likely-arrows.ts';
import { likelyPrompts } from './likely-prompts.ts';

const inComment = 'it is in a comment. Move it below the code, without the "%".';
const inCode = 'its %=> is in a definition or an excerpt. Move it, with a whole expression, below that code.';

const commentMarks = /^\s*%+ ?/;

function promptsInComments(lines: string[]): InertExample[] {
  if (!lines.some((line) => commentMarks.test(line) && line.includes('>'))) return [];
  const comments = lines.map((line) => (commentMarks.test(line) ? line.replace(commentMarks, '') : ''));
  // Each run of comments is read alone, or the next one would be taken for more of an answer.
  const starts = [...comments.keys()].filter((index) => comments[index] && !comments[index - 1]);
  return starts.flatMap((start) =>
    likelyPrompts(comments.slice(start, comments.indexOf('', start) + 1 || undefined))
      .filter(({ fault }) => !fault)
      .map(({ index, input, expected }) => ({ index: start + index, input, expected, excuse: inComment })),
  );
}

function withoutExchanges(lines: string[], parts: Part[]): string[] {
  const rest = [...lines];
  for (const part of parts)
    if ('expected' in part) rest.fill('', part.index, part.expectedIndex + part.expected.length);
  return rest;
}

/** The examples of an Erlang block that stand where nothing can run. */
export function inertExamplesOf({ language, lines, markers, parts }: Block): InertExample[] {
  if (language !== 'erlang' || markers.file) return [];
  const arrows = likelyArrows(withoutExchanges(lines, parts)).map(({ index, input, expected }) => ({
    index,
    input,
    expected,
    excuse: inCode,
  }));
  return [...promptsInComments(lines), ...arrows];
}
