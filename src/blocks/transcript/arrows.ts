import { scan } from '../../erlang/lexer.ts';
import { arrowPattern, givesAnswer, readArrow } from '../arrow.ts';
import type { Arrow, Prompt } from '../block.ts';
import { quitOf } from '../quit.ts';

const isShown = (line: string): boolean => !/^\s*(?:%|$)/.test(line);

/** The `%=>` comments beside the input and among the lines below it, except those that read as sentences. */
function arrowsOf({ input, expected, expectedIndex }: Prompt, lines: string[]): Arrow[] {
  const beside = /%\s*=>/.test(input) ? [...scan(input)].at(-1)?.text : undefined;
  return [beside ?? '', ...expected.map((line) => line.trimStart())]
    .flatMap((comment, at) => (arrowPattern.test(comment) ? readArrow(lines, expectedIndex - 1 + at, comment) : []))
    .filter(givesAnswer);
}

/** A prompt with the results that its `%=>` comments give. If it shows nothing else, the last one is its answer. */
export function withArrowAnswer(prompt: Prompt, lines: string[]): Prompt {
  const asides = arrowsOf(prompt, lines);
  if (asides.length === 0 || quitOf(prompt)) return prompt;
  const answer = prompt.expected.some(isShown) ? undefined : asides.pop();
  return { ...prompt, ...(answer && { ...answer, valueOnly: true }), ...(asides.length > 0 && { asides }) };
}
