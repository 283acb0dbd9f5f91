import type { ShellAnswer } from '../answers.ts';
import { readTerm } from '../erlang/read-term.ts';
import type { Leeway } from './comparison.ts';
import { endingsOf } from './ending.ts';
import { opensFailure } from './exception.ts';
import { isLoneVariable } from './phrase.ts';

/** Dots that were probably meant as a wildcard of another kind, and how to write that one. */
const mistakenDots: [RegExp, string][] = [
  [
    /,\s*\d+\.\.\.(?:[\]}]|>>)/,
    'After digits, "..." stands for more digits; to leave out elements, put a comma before it',
  ],
  [/,\s*[a-z]\w*\.\.\.[\]}]/, 'After a letter, "..." is only dots; to leave out elements, put a comma before it'],
  [/\.\.\."(?:\s*(?:[,\]}]|>>)|$)/, 'Inside quotes, "..." is only dots; to leave out text, put it after the quote'],
];

/** Says which part of a failed answer is wrong. */
export function mismatch(written: string[], answer: ShellAnswer, leeway: Leeway): string {
  const showsFailure = written.some(opensFailure);
  if (answer.ending === 'exception')
    return showsFailure ? 'the exception differs' : 'it raised an exception that the page does not show';
  if (answer.ending === 'complaint')
    return showsFailure ? "the shell's complaint differs" : 'the shell refused it, which the page does not show';
  if (written.some((line) => line.startsWith('** exception'))) return 'it returned, where the page shows an exception';
  if (showsFailure && answer.pieces.length === 0) return 'it returned, where the page shows a complaint of the shell';

  const text = written.join('\n');
  const endings = [...endingsOf(text, answer, leeway, { sharesLine: false, hasTextAfter: false })];
  if (endings.some(({ end, agrees }) => end === text.length && leeway.identities.peek(agrees)))
    return 'the printed text differs';
  if (answer.pieces.length > 0) return 'the result differs';
  const term = readTerm(text, answer.records ?? [], answer.bindings);
  if (term && isLoneVariable(term)) return `the result differs, and ${term.text} is not bound`;
  const [, advice] = mistakenDots.find(([dots]) => dots.test(text) && !dots.test(answer.text)) ?? [];
  if (advice) return `the result differs. ${advice}`;
  return term ? 'the result differs' : 'the result differs, and the written one is not a literal value';
}
