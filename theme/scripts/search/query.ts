import { isSyntax, stopWords, termsOf, wordsOf } from '../../../src/formats/html/search/terms.ts';

export interface Query {
  /** The words that count, in order. */
  words: string[];
  /** Terms such as `map/2` and `-spec`. */
  compounds: string[];
  /** The words of each phrase in quotes. */
  phrases: string[][];
  /** If the whole query is a name, the last word is that name and any word before it is its module. */
  isName: boolean;
  /** Whether the last word may still be growing. */
  isOpen: boolean;
}

/** More would fetch much of the index, and hardly change the order. */
const maxWords = 8;

const name = /^(?:fun |[tc]:(?=\S+:|\w+\/)|m:)?((?:[\p{L}\w]+:)?[\p{L}\w]+)(?:\/(\d*)|\((.*?)\)?)?[.,;]?$/u;

/** A question about one word or sign, as in "what does -> mean?" or "the case expression". */
const aboutOne =
  /^(?:what (?:is|does) )?(?:the |an? )?(\S+?)(?: (?:keyword|operator|expression|statement|clause)s?)?(?: mean| do)?(?: in erlang)?\??$/i;

function arityOf(call: string): number {
  const inner = call.replace(/"[^"]*"|\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}|<<[^<>]*>>/g, 'x');
  return inner === call ? call.split(',').length : arityOf(inner);
}

export function readQuery(typed: string): Query {
  const text = typed.replaceAll('`', '').trim();
  const isOpen = /[\p{L}\w]$/u.test(typed);
  const subject = aboutOne.exec(text)?.[1]?.toLowerCase() ?? '';
  if (isSyntax(subject) && wordsOf(subject)[0]?.text === subject)
    return { words: [subject], compounds: [], phrases: [], isName: true, isOpen: isOpen && subject === text };

  const [, called, written, call] = name.exec(text) ?? [];
  if (called && !/^\d/.test(called) && wordsOf(called).length === called.split(':').length) {
    const words = wordsOf(called).map((word) => word.text);
    const arity = written || (call?.trim() && arityOf(call));
    return { words, compounds: arity ? [`${words.at(-1)}/${arity}`] : [], phrases: [], isName: true, isOpen };
  }

  const terms = termsOf(text);
  const all = terms.filter(({ kind }) => kind === 'word').map((word) => word.text);
  const telling = all.filter((word) => !stopWords.has(word) && (word !== '?' || all.length === 1));
  return {
    words: (telling.length > 0 ? telling : all).slice(0, maxWords),
    compounds: terms
      .filter(({ kind }) => kind === 'compound')
      .map((term) => term.text)
      .slice(0, maxWords),
    phrases: [...text.matchAll(/["“„«「]([^"“”«»「」]+)["”“»」]/g)]
      .map(([, phrase = '']) => wordsOf(phrase).map((word) => word.text))
      .filter((phrase) => phrase.length > 0),
    isName: false,
    isOpen,
  };
}
