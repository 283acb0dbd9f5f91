import type { RecordShape } from '../answers.ts';
import type { Token } from '../erlang/lexer.ts';
import { readTerm, termOf, valueTokens } from '../erlang/read-term.ts';
import type { Identities } from './identities.ts';
import { sameValue } from './same-value.ts';
import { matchesParts } from './wildcard.ts';

/** How a command ended, as the shell told it. */
export interface Ending {
  text: string;
  /** The value in full, where the text is cut short. */
  whole?: string | undefined;
  records?: RecordShape[] | undefined;
}

const isWord = (token: Token | undefined): boolean =>
  token !== undefined && token.kind !== 'symbol' && token.kind !== 'dot';

/** Tokens as text without layout, split at each `...` that is not straight after a letter. */
function partsOf(tokens: Token[]): string[] {
  const parts = [''];
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    const followsLetter = previous?.end === token.start && /\p{L}$/u.test(previous.text);
    // In quotes a pid is only text, so there it is spelled in a way that does not go by kind.
    const text = token.kind === 'string' || token.kind === 'atom' ? token.text.replaceAll('<', '<\0') : token.text;
    if (token.text === '...' && !followsLetter) parts.push('');
    else parts[parts.length - 1] += isWord(previous) && isWord(token) ? ` ${text}` : text;
  }
  return parts;
}

/** Whether written tokens read as printed ones, layout aside. */
export const readsAs = (written: Token[], printed: Token[], identities: Identities): boolean =>
  matchesParts(partsOf(written), partsOf(printed).join('...'), identities);

/** A result agrees when it reads as the shell printed it, or is the same value. */
export function resultAgrees(written: string, { text, whole, records = [] }: Ending, identities: Identities): boolean {
  const tokens = valueTokens(written);
  if (tokens.length === 0) return false;
  const term = termOf(tokens, records);
  const real = readTerm(whole ?? text, records);
  if (term && real && sameValue(term, real, identities)) return true;
  return [text, whole].some((printed) => printed !== undefined && readsAs(tokens, valueTokens(printed), identities));
}
