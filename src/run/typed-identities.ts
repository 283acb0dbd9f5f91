import { codeTokens } from '../erlang/lexer.ts';
import type { Identities } from '../match/identities.ts';

export const mayTypeIdentity = (input: string): boolean => /<\d+\.|\bpid\s*\(/.test(input);

interface Spelling {
  /** The tokens with which it ends, joined by spaces. */
  pattern: RegExp;
  /** How many of the last tokens are replaced. */
  length: number;
  written: (match: string[]) => string;
  typed: (real: string) => string;
}

const spellings: Spelling[] = [
  { pattern: / ((?:#Ref|#Port)?<[\d.]+>)$/, length: 1, written: ([, text = '']) => text, typed: (real) => real },
  {
    pattern: / list_to_(?:pid|ref|port) \( "([^"]+)"$/,
    length: 1,
    written: ([, text = '']) => text,
    typed: (real) => `"${real}"`,
  },
  {
    pattern: /(?:(?<! :)| (?:c|shell_default) :) pid \( (\d+) , (\d+) , (\d+) \)$/,
    length: 6,
    written: ([, ...numbers]) => `<${numbers.join('.')}>`,
    typed: (real) => `${real.slice(1, -1).replaceAll('.', ',')})`,
  },
];

const longestSpelling = 10;

/** An input with the real pids, references and ports in place of those that the page has been given for them. */
export function withRealIdentities(input: string, identities: Identities): string {
  const tokens = codeTokens(input);
  let [text, from] = ['', 0];
  for (const [at, { end }] of tokens.entries()) {
    const latest = tokens.slice(Math.max(0, at + 1 - longestSpelling), at + 1);
    const tail = latest.map((token) => ` ${token.text}`).join('');
    for (const { pattern, length, written, typed } of spellings) {
      const match = pattern.exec(tail);
      const real = match && identities.realOf(written(match));
      if (!real) continue;
      text += input.slice(from, latest.at(-length)?.start) + typed(real);
      from = end;
    }
  }
  return text + input.slice(from);
}
