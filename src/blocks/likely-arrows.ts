import { scan } from '../erlang/lexer.ts';
import { arrowPattern, givesAnswer, readArrow } from './arrow.ts';
import type { Prompt } from './block.ts';
import { isProse } from './prose.ts';

/** `50% => half` is no example, and neither is a sentence that quotes one. */
const isLikelyCode = (text: string): boolean =>
  /[.,;)\]}]$|\w ?[-+*/] ?\w/.test(text) && !/^%|`/.test(text) && !isProse(text);

function arrowAt(lines: string[], arrowIndex: number): Prompt | undefined {
  const line = lines[arrowIndex] ?? '';
  const comment = line.includes('=>') ? [...scan(line)].at(-1) : undefined;
  if (comment?.kind !== 'comment' || !arrowPattern.test(comment.text)) return undefined;
  const beside = line.slice(0, comment.start).trim();
  const index = beside ? arrowIndex : arrowIndex - 1;
  const input = beside || (lines[index]?.trim() ?? '');
  const answer = readArrow(lines, arrowIndex, comment.text);
  if (!isLikelyCode(input) || !givesAnswer(answer)) return undefined;
  return {
    kind: 'prompt',
    index,
    number: undefined,
    node: undefined,
    input,
    promptWidths: [],
    indentation: '',
    ...answer,
  };
}

/** The `%=>` comments in text that need not be Erlang as a whole, each with one line of code. They are for counting. */
export const likelyArrows = (lines: string[]): Prompt[] => lines.flatMap((_, index) => arrowAt(lines, index) ?? []);
