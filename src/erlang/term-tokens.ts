import { isCode, type Token, type TokenKind, tokenAt } from './lexer.ts';

/** Where a written value is read otherwise than code: by first character, a pattern and what it makes. */
const spellings: [first: string, pattern: RegExp, kind: TokenKind, text?: string][] = [
  // Straight after a letter, three dots are only dots, unless they end their brackets.
  ['.', /(?<=\p{L})\.(?=\.\.(?!\s*(?:[\]}]|>>)))/uy, 'invalid'],
  ['.', /(?<=[,[{|] ?)\.{4,}/y, 'symbol', '...'],
  ['.…⋮', /\.\s+\.\s+\.(?!\.)|[…⋮]/y, 'symbol', '...'],
  ['<', /(?<=^[ \t]*)<\.\.\.>(?=[ \t]*$)/my, 'symbol', '...'],
  ['<', /<[\d.]*\.\.\.[\d.]*>/y, 'opaque'],
  ['0123456789', /\d+(?:\.\d*)?\.\.\.\d*(?:e[+-]?\d+)?/y, 'float'],
  // No value has a comparison, so this is `#r{a=<<1>>}`.
  ['=', /=(?=<)/y, 'symbol'],
  ["'", /(?<=\w)'/y, 'symbol'],
];

const firstCharacters = spellings.map(([first]) => first).join('');

function spelledAt(source: string, start: number): Token | undefined {
  if (!firstCharacters.includes(source.charAt(start))) return undefined;
  for (const [first, pattern, kind, text] of spellings) {
    if (!first.includes(source.charAt(start))) continue;
    pattern.lastIndex = start;
    const found = pattern.exec(source)?.[0];
    if (found) return { kind, text: text ?? found, start, end: start + found.length };
  }
  return undefined;
}

/** The next token of a written value, from an offset on. Every spelling of an ellipsis has the text `...`. */
export function termTokenAfter(source: string, offset: number): Token | undefined {
  for (let at = offset; at < source.length; ) {
    const token = spelledAt(source, at) ?? tokenAt(source, at);
    if (isCode(token)) return token;
    at = token.end;
  }
  return undefined;
}
