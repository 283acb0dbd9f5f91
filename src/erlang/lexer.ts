export type TokenKind =
  | 'space'
  | 'comment'
  | 'atom'
  | 'keyword'
  | 'variable'
  | 'integer'
  | 'float'
  | 'char'
  | 'string'
  /** A pid, port, reference or fun, as the shell prints it. */
  | 'opaque'
  | 'symbol'
  /** The full stop that ends a form. */
  | 'dot'
  /** A string or quoted atom that is never closed. */
  | 'unclosed'
  | 'invalid';

export interface Range {
  start: number;
  end: number;
}

export interface Token extends Range {
  kind: TokenKind;
  text: string;
}

// `maybe` and `else` are atoms before OTP 27, so they are told apart by where they stand.
export const keywords = new Set(
  `after and andalso band begin bnot bor bsl bsr bxor case catch cond div end fun if let not of or orelse
   receive rem try when xor`.split(/\s+/),
);

export const opaquePattern = /<\d+\.\d+\.\d+>|#(?:Ref|Port)<[\d.]+>|#Fun<[^<>\s]+>/;

const digits = String.raw`\d+(?:_\d+)*`;
const basedDigits = String.raw`[\da-zA-Z]+(?:_[\da-zA-Z]+)*`;
const sticky = (source: string): RegExp => new RegExp(source, 'uy');

const patterns = {
  space: /[\0- \x80-\xa0]+/y,
  comment: /%[^\n]*/y,
  atom: /[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*/y,
  variable: /[A-Z_À-ÖØ-Þ][\w@À-ÖØ-öø-ÿ]*/y,
  float: sticky(
    String.raw`${digits}(?:\.${digits}(?:[eE][+-]?${digits})?|#${basedDigits}\.${basedDigits}(?:#[eE][+-]?${digits})?)`,
  ),
  integer: sticky(`${digits}(?:#${basedDigits})?`),
  char: /\$(?:\\(?:[0-7]{1,3}|x\{[\da-fA-F]+\}|x[\da-fA-F]{2}|\^.|.)|.)/suy,
  opaque: sticky(opaquePattern.source),
  dot: /\.(?=[\0- \x80-\xa0%]|$)/y,
  symbol:
    /=:=|=\/=|<:-|<:=|\.\.\.|\.\.|->|=>|:=|::|<-|<=|<<|>>|=<|>=|==|\/=|\+\+|--|\|\||&&|\?=|\?\?|[-+*/=<>!?#:;,.|()[\]{}]/y,
} satisfies Partial<Record<TokenKind, RegExp>>;

type PlainKind = keyof typeof patterns;

/** The kinds of token that can start with a character, in the order to try them. */
function kindsFor(char: string): PlainKind[] {
  if (char >= '0' && char <= '9') return ['float', 'integer'];
  if (char === '<' || char === '#') return ['opaque', 'symbol'];
  if (char === '.') return ['dot', 'symbol'];
  if (char === '$') return ['char'];
  if (char === '&') return ['symbol'];
  const kinds = Object.keys(patterns) as PlainKind[];
  return kinds.filter((kind) => matchEnd(patterns[kind], char, 0) > 0);
}

/** Half of all tokens are one of these, which start nothing longer. */
const loneSymbols = ',()[]{};';

const kindsByFirstChar = new Map<string, PlainKind[]>();

function matchEnd(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : -1;
}

const opening = /(~[a-zA-Z]*)?(?:("{3,})(?=[^\S\n]*\n)|(["'([{</|`#]))/y;
const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** Where a string, sigil or quoted atom ends: -1 if never, and undefined if none starts here. */
function quotedEnd(source: string, start: number): number | undefined {
  opening.lastIndex = start;
  const match = opening.exec(source);
  if (!match) return undefined;
  const [, sigil, tripleQuote, quote = ''] = match;
  if (tripleQuote) {
    const closing = new RegExp(String.raw`\n[^\S\n]*${tripleQuote}`, 'g');
    return matchEnd(closing, source, opening.lastIndex);
  }
  const closer = closers[quote] ?? quote;
  const verbatim = sigil !== undefined && /[A-Z]/.test(sigil);
  for (let at = opening.lastIndex; at < source.length; at++) {
    if (source[at] === closer) return at + 1;
    if (source[at] === '\\' && !verbatim) at += source[at + 1] === '^' ? 2 : 1;
  }
  return -1;
}

const tokenOf = (kind: TokenKind, source: string, start: number, end: number): Token => ({
  kind,
  text: source.slice(start, end),
  start,
  end,
});

export function tokenAt(source: string, start: number): Token {
  const first = source.charAt(start);
  if (loneSymbols.includes(first)) return tokenOf('symbol', source, start, start + 1);

  if (first === '"' || first === "'" || first === '~') {
    const end = quotedEnd(source, start);
    if (end === -1) return tokenOf('unclosed', source, start, source.length);
    if (end !== undefined) return tokenOf(first === "'" ? 'atom' : 'string', source, start, end);
  }

  let kinds = kindsByFirstChar.get(first);
  if (!kinds) {
    kinds = kindsFor(first);
    kindsByFirstChar.set(first, kinds);
  }
  for (const kind of kinds) {
    const end = matchEnd(patterns[kind], source, start);
    if (end < 0) continue;
    const found = tokenOf(kind, source, start, end);
    if (kind === 'atom' && keywords.has(found.text)) found.kind = 'keyword';
    return found;
  }
  return tokenOf('invalid', source, start, start + ((source.codePointAt(start) ?? 0) > 0xffff ? 2 : 1));
}

/** The tokens of any text, one at a time. Together they spell the text, and nothing throws. */
export function* scan(source: string, from = 0): Generator<Token> {
  for (let at = from; at < source.length; ) {
    const token = tokenAt(source, at);
    at = token.end;
    yield token;
  }
}

export const isCode = (token: Token): boolean => token.kind !== 'space' && token.kind !== 'comment';

/** The tokens without spaces and comments. */
export function codeTokens(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; ) {
    const token = source[at] === ' ' ? undefined : tokenAt(source, at);
    at = token?.end ?? at + 1;
    if (token && isCode(token)) tokens.push(token);
  }
  return tokens;
}
