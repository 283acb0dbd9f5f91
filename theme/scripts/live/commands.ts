import { splitForms } from '../../../src/erlang/forms.ts';

/** The commands in a text, if the last one has its full stop. Each keeps the comments above it and beside it. */
export function finishedCommands(text: string): string[] | undefined {
  const forms = splitForms(text);
  if (!forms.at(-1)?.complete) return undefined;
  const ends = forms.map(({ end }) => end + (/^[ \t]*%.*/.exec(text.slice(end))?.[0].length ?? 0));
  return ends.map((end, index) => text.slice(ends[index - 1] ?? 0, end).trim());
}
