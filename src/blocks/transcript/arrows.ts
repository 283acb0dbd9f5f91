import { scan } from '../../erlang/lexer.ts';
import { arrowPattern, readArrow } from '../arrow.ts';
import type { Prompt } from '../block.ts';
import { isProse } from '../prose.ts';

const isShown = (line: string): boolean => !/^\s*(?:%|$)/.test(line);

const squeezed = (lines: string[]): string => lines.join('').replace(/\s/g, '');

/** The `%=>` comment that ends the answer's lines or, where these are only comments, stands beside the input. */
function findArrow({ input, expected, expectedIndex }: Prompt): { index: number; comment: string } | undefined {
  const below = expected.findLastIndex((line) => isShown(line) || arrowPattern.test(line.trimStart()));
  const [index, comment = ''] =
    below >= 0
      ? [expectedIndex + below, expected[below]?.trimStart()]
      : [expectedIndex - 1, input.includes('=>') ? [...scan(input)].at(-1)?.text : undefined];
  return arrowPattern.test(comment) ? { index, comment } : undefined;
}

/** A prompt whose result is given in a `%=>` comment, with that as its answer. Any other comes back as it is. */
export function withArrowAnswer(prompt: Prompt, lines: string[]): Prompt {
  const found = findArrow(prompt);
  if (!found) return prompt;
  const answer = readArrow(lines, found.index, found.comment);
  const value = answer.expected.join('\n');
  if (!value.startsWith('*') && isProse(value)) return prompt;

  const printed = prompt.expected.slice(0, Math.max(0, found.index - prompt.expectedIndex));
  if (!printed.some(isShown)) return { ...prompt, ...answer, valueOnly: true };
  const isRepeat = squeezed(printed).endsWith(squeezed(answer.expected));
  return isRepeat ? prompt : { ...prompt, expected: [...printed, ...answer.expected] };
}
