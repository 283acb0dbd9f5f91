import type { Token } from '../erlang/lexer.ts';
import { readTerm, readTermAt, valueTokens } from '../erlang/read-term.ts';
import type { Term } from '../erlang/term.ts';
import { Identities } from './identities.ts';
import { withoutLocations, withoutPositions } from './positions.ts';
import { type Ending, readsAs } from './result.ts';
import { sameValue } from './same-value.ts';
import { matchesParts, splitAtEllipses } from './wildcard.ts';

/** Whether a line opens an exception, or a complaint of the shell's own. */
export const opensFailure = (line: string): boolean => /^\s*(?:\*\* ?exception|\* )/.test(line);

const opensDetail = (line: string): boolean =>
  /^\s*(?:in function|in call from|in operator|called as|\*\*\*) /.test(line) || line.trim() === '...';

/** The message, then each line of the stack and each hint, with wrapped lines joined. */
function itemsOf(lines: string[]): string[] {
  const items: string[] = [];
  for (const line of lines) {
    const text = withoutPositions(line.trim());
    if (items.length === 0 || opensDetail(line)) items.push(text);
    else items[items.length - 1] += `\n${text}`;
  }
  // A position may itself have been wrapped.
  return items.map((item) => withoutLocations(withoutPositions(item.replace(/\n/g, ' '))).trim());
}

function* subterms(term: Term, depth: number): Generator<Term> {
  yield term;
  if (depth > 0 && 'items' in term) for (const item of term.items) yield* subterms(item, depth - 1);
}

/** The shell cuts terms short in messages too. The whole one is somewhere in the exception's reason. */
function uncut(printed: Term, { whole, records = [] }: Ending): Term[] {
  const reason = whole === undefined ? undefined : readTerm(withoutLocations(whole), records);
  return reason ? [...subterms(reason, 6)].filter((term) => sameValue(printed, term, new Identities())) : [];
}

/** Compares word by word, and terms as in results. */
function wordsAndTermsAgree(written: Token[], printed: Token[], ending: Ending, identities: Identities): boolean {
  const unquoted = (token: Token | undefined): string | undefined => token?.text.replace(/^'(.*)'$/, '$1');
  let [left, right] = [0, 0];
  while (left < written.length && right < printed.length) {
    const [mine, real] = [
      readTermAt(written, left, ending.records ?? []),
      readTermAt(printed, right, ending.records ?? []),
    ];
    if (mine && real) {
      const isCut = printed.slice(right, real.next).some(({ text }) => text === '...');
      const candidates = isCut ? [real.term, ...uncut(real.term, ending)] : [real.term];
      const asPrinted = (): boolean =>
        readsAs(written.slice(left, mine.next), printed.slice(right, real.next), identities);
      if (!candidates.some((term) => sameValue(mine.term, term, identities)) && !asPrinted()) return false;
      [left, right] = [mine.next, real.next];
    } else if (unquoted(written[left++]) !== unquoted(printed[right++])) {
      return false;
    }
  }
  return left === written.length && right === printed.length;
}

function itemAgrees(written: string, printed: string, ending: Ending, identities: Identities): boolean {
  const collapsed = (text: string): string =>
    text.replace(/("(?:[^"\\]|\\.)*"|(?<!\w)'(?:[^'\\]|\\.)*')|\s+/g, (_, quoted) => quoted ?? ' ');
  if (matchesParts(splitAtEllipses(collapsed(written)), collapsed(printed), identities)) return true;
  // In the shell's own words a % is no comment, and must not hide what follows it.
  if (/%/.test(printed.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, ''))) return false;
  const [mine, real] = [valueTokens(written), valueTokens(printed)];
  return (
    readsAs(mine, real, identities) || identities.attempt(() => wordsAndTermsAgree(mine, real, ending, identities))
  );
}

/** The class and the whole message must agree. Stack and hint lines may be left out; those written must occur, in order. */
export function failureAgrees(written: string[], ending: Ending, identities: Identities): boolean {
  const [message = '', ...details] = itemsOf(written);
  const [realMessage = '', ...realDetails] = itemsOf(ending.text.trimEnd().split('\n'));
  const classOf = (text: string): string | undefined => /^\*\* ?exception (\w+)|^\* /.exec(text)?.[1];
  if (
    !opensFailure(message) ||
    classOf(message) !== classOf(realMessage) ||
    message.startsWith('**') !== realMessage.startsWith('**')
  )
    return false;

  const withoutGuess = realMessage.replace(/, did you mean .*\?$/, '');
  let next = 0;
  const occurs = (detail: string): boolean => {
    next = realDetails.findIndex((real, index) => index >= next && itemAgrees(detail, real, ending, identities)) + 1;
    return next > 0;
  };
  return identities.attempt(
    () =>
      [realMessage, withoutGuess].some((real) => itemAgrees(message, real, ending, identities)) &&
      details.filter((detail) => detail !== '...').every(occurs),
  );
}
