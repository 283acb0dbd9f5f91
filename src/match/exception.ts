import type { ShellAnswer } from '../answers.ts';
import { codeTokens } from '../erlang/lexer.ts';
import type { Leeway } from './comparison.ts';
import { isBlank, linesOf, outsideQuotes } from './lines.ts';
import { type Phrase, readPhrase } from './phrase.ts';
import { withoutShellPositions } from './positions.ts';
import { uncut } from './real-terms.ts';
import { withoutComments } from './remarks.ts';
import { comparer } from './same-value.ts';
import { isEllipsis, withPlainDots } from './wildcard.ts';

/** Whether a line opens an exception, or a complaint of the shell's own. */
export const opensFailure = (line: string): boolean => /^\s*(?:\*\* ?exception|\* )/.test(line);

const opensDetail = (line: string): boolean =>
  /^\s*(?:in function|in call from|in operator|called as|\*\*\*) /.test(line);

function openBrackets(line: string): number {
  const count = (brackets: string[]): number => codeTokens(line).filter(({ text }) => brackets.includes(text)).length;
  return count(['[', '{', '(', '<<']) - count([']', '}', ')', '>>']);
}

/** The lines of the message, then those of each line of the stack and each hint. A `...` between them is one too. */
export function itemsOf(lines: string[]): string[][] {
  const items: string[][] = [];
  let open = 0;
  for (const line of lines) {
    const starts = opensDetail(line) || (isEllipsis(line) && open <= 0);
    if (items.length === 0 || starts) items.push([line]);
    else items.at(-1)?.push(line);
    open = (starts ? 0 : open) + openBrackets(line);
  }
  return items;
}

const textsOf = (lines: string[]): string[] =>
  itemsOf(lines.filter((line) => !isBlank(line))).map((item) =>
    withoutShellPositions(item.map((line) => line.trim()).join(' ')),
  );

const headPattern = /^\*\* ?exception (\w+)\b:?|^\* /;
const withoutGuess = (message: string): string => message.replace(/, did you mean .*\?$/, '');
/** In the shell's own words a `%` is no comment, and must not hide what follows it. */
const withPlainPercent = outsideQuotes(/(?<!\$)%/, '％');

/** The class and the whole message must agree. Stack and hint lines may be left out; those written must occur, in order. */
export function failureAgrees(written: string[], answer: ShellAnswer, leeway: Leeway): boolean {
  const realLines = linesOf(answer.text);
  const [message = '', ...details] = textsOf(withPlainDots(withoutComments(written, realLines), realLines));
  const [realMessage = '', ...realDetails] = textsOf(realLines);
  const [head, realHead] = [headPattern.exec(message), headPattern.exec(realMessage)];
  if (!head || !realHead || head[1] !== realHead[1]) return false;

  const agree = comparer(leeway, 'exception');
  const read = (text: string): Phrase => readPhrase(answer.text.includes('%') ? withPlainPercent(text) : text, answer);
  const itemAgrees = (mine: string, real: string): boolean => {
    const [phrase, printed] = [read(mine), readPhrase(withPlainPercent(real), { records: answer.records })];
    return agree(phrase, printed) || (real.includes('...') && agree(phrase, uncut(printed, answer)));
  };
  let next = 0;
  const occurs = (detail: string): boolean => {
    next = realDetails.findIndex((real, index) => index >= next && itemAgrees(detail, real)) + 1;
    return next > 0;
  };

  const [words, realWords] = [message.slice(head[0].length), realMessage.slice(realHead[0].length)];
  const isClassAlone = head[1] !== undefined && /^\s*\.?$/.test(words);
  return leeway.identities.attempt(
    () =>
      (isClassAlone || [...new Set([realWords, withoutGuess(realWords)])].some((real) => itemAgrees(words, real))) &&
      details.filter((detail) => detail !== '...').every(occurs),
  );
}
