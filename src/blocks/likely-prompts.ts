import type { Prompt } from './block.ts';
import { guessCommands } from './commands.ts';
import { isProse } from './prose.ts';
import { firstPrompt } from './transcript/marks.ts';
import { readTranscript } from './transcript/read-transcript.ts';

const isRedirection = ({ number, node, input }: Prompt): boolean =>
  (number === 1 || number === 2) &&
  !node &&
  /^\s*(?:&[\d-]|[~.]*\/|"?\$[\w{]{2}|[\w/-]+\.[a-z]\w*(?:\s|$))/.test(input);

/** Whether nothing but an Erlang shell would explain a prompt. Quotes, other shells and build logs have `>` too. */
function isSurelyErlang({ number, node, input, fault, expected }: Prompt): boolean {
  if (!fault && /^\*+ /.test(expected[0] ?? '')) return true;
  if (isProse(input)) return false;
  if (number !== undefined)
    return !fault || /[(=[{]|\d ?[-+*/] ?\d/.test(input) || (number !== 2 && /^[a-z]/.test(input));
  const isShortSentence =
    /^\s*["'*_]*\p{Lu}[^(=[{#]*$/u.test(input.replace(/ \(/g, ' ')) && !/ [-+*/!<>]+ |\d/.test(input);
  return !fault && (node !== undefined || !isShortSentence);
}

/** Without the further lines of commands, which may start with `> ` or `2> `. */
function withoutContinuations(lines: string[]): string[] {
  const rest = [...lines];
  for (const part of guessCommands(lines))
    if (part.kind === 'command') rest.fill('', part.index + 1, part.expectedIndex);
  return rest;
}

/** The prompts in text that does not say that it is Erlang. There are none unless one of them surely is. */
export function likelyPrompts(written: string[]): Prompt[] {
  if (firstPrompt(written) < 0) return [];
  const lines = withoutContinuations(written);
  const first = firstPrompt(lines);
  const prompts = (first < 0 ? [] : readTranscript(lines, first))
    .filter((part) => part.kind === 'prompt')
    .filter((prompt) => !isRedirection(prompt) && (prompt.number !== undefined || !isProse(prompt.input)));
  return prompts.some(isSurelyErlang) ? prompts : [];
}

/** Whether some lines have a prompt with a number, which makes a block without a label Erlang. */
export function hasNumberedPrompt(lines: string[]): boolean {
  const first = firstPrompt(lines);
  const parts = first < 0 ? [] : readTranscript(lines, first);
  return parts.some((part) => part.kind === 'prompt' && part.number !== undefined && !isRedirection(part));
}
