// The build and the browser both cut text with this file, so it uses nothing of Node or of the DOM.
import { keywords } from '../../../erlang/lexer.ts';

export interface Term {
  /** As the index spells it. */
  text: string;
  start: number;
  end: number;
  /**
   * The words, operators among them, make up the text. The other kinds overlap them: a part is `link` in `start_link`,
   * and a compound is `lists:map`, `map/2`, `-spec` or `/plus/`.
   */
  kind: 'word' | 'part' | 'compound';
}

const unspaced = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー]`;
const pieces = new RegExp(
  String.raw`((?:\w+|(?!${unspaced})[\p{L}\p{M}\p{N}])+)|(${unspaced}+)|#\{|\.{2,}|[-+*/<>=!|&^~?:#$@%\\]+`,
  'gu',
);
const sigils = new Set(['-', '--', '+', '~', '?', '#', '$', '@']);
const maxLength = 60;
const ascii = /^[\n -~]*$/;

/** Words that say little. A query leaves them out, unless it has no others. */
export const stopWords = new Set(
  `a about am an and any are as at be been but by can could did do does for from had has have how i if in into is it its
  me my of on or s should so t than that the their then there these they this those to was we were what when where which
  who why will with would you your = -> :: | - % %%`.split(/\s+/),
);

export const isOperator = (term: string): boolean => !/[\p{L}\p{N}_]/u.test(term);

/** What is part of the language itself: an operator, a mark such as `->`, or a reserved word. */
export const isSyntax = (term: string): boolean =>
  keywords.has(term) || term === 'maybe' || term === 'else' || isOperator(term);

/** Lower case, without accents on Latin letters, with full-width letters as plain ones, and with ß as ss. */
export const fold = (word: string): string =>
  (ascii.test(word)
    ? word
    : word
        .normalize('NFKD')
        .replace(/(?<=[a-z])\p{M}+|\s/giu, '')
        .replace(/ß/gi, 'ss')
        .normalize()
  ).toLowerCase();

/** The function comes first, which files `lists:map` beside `map`, so that one fetch brings both. */
export const qualified = (module: string, name: string): string => `${name}:${module}`;

/** Scripts that have no spaces are cut into overlapping pairs of letters. The last letter stands alone too. */
function addPairs(terms: Term[], run: string, offset: number): void {
  const letters = [...run];
  let start = offset;
  for (const [at, letter] of letters.entries()) {
    const pair = letter + (letters[at + 1] ?? '');
    const kind = at > 0 && pair === letter ? 'part' : 'word';
    terms.push({ text: fold(pair), start, end: start + pair.length, kind });
    start += letter.length;
  }
}

function addParts(terms: Term[], word: string, offset: number): void {
  let start = offset;
  for (const part of word.split('_')) {
    if (part.length > 1) terms.push({ text: fold(part), start, end: start + part.length, kind: 'part' });
    start += part.length + 1;
  }
}

/** The compound that ends with a word, given the word and the symbols that stand before it. */
function compoundOf(text: string, word: Term, symbols: string, previous: Term | undefined): Term | undefined {
  const from = word.start - symbols.length;
  const compound = (name: string, start: number, end = word.end): Term => ({
    text: name,
    start,
    end,
    kind: 'compound',
  });
  if (previous?.end === from) {
    if (symbols === ':') return compound(qualified(previous.text, word.text), previous.start);
    if (symbols === '/' && /^\d+$/.test(word.text)) return compound(`${previous.text}/${word.text}`, previous.start);
  } else if (sigils.has(symbols)) {
    return compound(symbols + word.text, from);
  } else if ((symbols === '/' || symbols === '*') && text[word.end] === symbols) {
    return compound(symbols + word.text + symbols, from, word.end + 1);
  }
  return undefined;
}

/** One symbol is punctuation, unless it stands free. The dashes of `--flag` and the slash of `++/2` are no operators. */
function operatorOf(symbols: string, before: string, after: string): string | undefined {
  if (symbols.length === 1) return " \n('".includes(before) && " \n,.;)'".includes(after) ? symbols : undefined;
  if (symbols === '--' && !/\w/.test(before) && /[a-z]/.test(after)) return undefined;
  return symbols.slice(0, symbols.endsWith('/') && /\d/.test(after) ? -1 : undefined).slice(0, maxLength);
}

/** The terms of a text, with its words in order. */
export function termsOf(written: string): Term[] {
  // Most text can be folded at one go.
  const isFolded = ascii.test(written);
  const text = isFolded ? written.toLowerCase() : written;
  const terms: Term[] = [];
  let previous: Term | undefined;
  let [symbols, symbolsEnd] = ['', -1];
  pieces.lastIndex = 0;
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    const piece = match[0];
    const start = match.index;
    const end = start + piece.length;
    if (match[1]) {
      const word: Term = { text: (isFolded ? piece : fold(piece)).slice(0, maxLength), start, end, kind: 'word' };
      const compound = symbolsEnd === start && compoundOf(text, word, symbols, previous);
      terms.push(word);
      if (compound) terms.push(compound);
      if (piece.includes('_')) addParts(terms, piece, start);
      previous = word;
    } else if (match[2]) {
      addPairs(terms, piece, start);
    } else {
      symbols = piece;
      symbolsEnd = end;
      const operator = operatorOf(piece, text.charAt(start - 1), text.charAt(end));
      if (operator) terms.push({ text: operator, start, end: start + operator.length, kind: 'word' });
    }
  }
  return terms;
}

export const wordsOf = (text: string): Term[] => termsOf(text).filter(({ kind }) => kind === 'word');
