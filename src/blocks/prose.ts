import { codeTokens, type Token } from '../erlang/lexer.ts';

const isWord = (token: Token | undefined): boolean =>
  token !== undefined &&
  ['atom', 'variable', 'integer', 'float', 'unclosed'].includes(token.kind) &&
  !['maybe', 'else'].includes(token.text);

/** Whether a text has two words side by side, or letters that Erlang lacks, as sentences do and code never does. */
export function isProse(text: string): boolean {
  const tokens = codeTokens(text);
  return tokens.some(
    (token, at) => (isWord(token) && isWord(tokens[at + 1])) || (token.kind === 'invalid' && /\p{L}/u.test(token.text)),
  );
}
