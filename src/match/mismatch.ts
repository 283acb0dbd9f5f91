import type { ShellAnswer } from '../answers.ts';
import { opaquePattern } from '../erlang/lexer.ts';
import { readTerm } from '../erlang/read-term.ts';
import { contains } from '../erlang/term.ts';
import type { Leeway } from './comparison.ts';
import { endingsOf } from './ending.ts';
import { opensFailure } from './exception.ts';
import { kindOf } from './identities.ts';
import { isLoneVariable } from './phrase.ts';

/** Dots that were probably meant as a wildcard. */
const dotsInQuotes = /\.\.\."(?:\s*(?:[,\]}]|>>)|$)/;

const opaques = new RegExp(opaquePattern.source, 'g');

/** A text without its layout, and without the digits of its pids, references and ports. */
const withoutDigits = (text: string): string => text.replace(opaques, kindOf).replace(/\s/g, '');

/** Says which part of a failed answer is wrong. */
export function mismatch(written: string[], answer: ShellAnswer, leeway: Leeway): string {
  const showsFailure = written.some(opensFailure);
  const showsException = written.some((line) => line.startsWith('** exception'));
  if (answer.ending === 'exception')
    return showsFailure ? 'the exception differs' : 'it raised an exception that the page does not show';
  if (answer.ending === 'complaint')
    return showsFailure && !showsException
      ? "the shell's complaint differs"
      : 'the shell refused it, which the page does not show';
  if (showsException) return 'it returned, where the page shows an exception';
  if (showsFailure && answer.pieces.length === 0) return 'it returned, where the page shows a complaint of the shell';

  const text = written.join('\n');
  const endings = [...endingsOf(text, answer, leeway, { sharesLine: false, hasTextAfter: false })];
  if (endings.some(({ end, agrees }) => end === text.length && leeway.identities.peek(agrees)))
    return 'the printed text differs';
  if (answer.pieces.length > 0) return 'the result differs';
  const term = readTerm(text, answer.records ?? [], answer.bindings);
  if (term && isLoneVariable(term)) return `the result differs, and ${term.text} is not bound`;
  if (term && contains(term, ({ kind }) => kind === 'opaque') && withoutDigits(text) === withoutDigits(answer.text))
    return 'the result differs in its pids, references or ports. Spell each of them, and each node, in one way of its own';
  if (dotsInQuotes.test(text) && !dotsInQuotes.test(answer.text))
    return 'the result differs. Inside quotes, "..." is only dots; to leave out text, put it after the quote';
  return term ? 'the result differs' : 'the result differs, and the written one is not a literal value';
}
