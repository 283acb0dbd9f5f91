import { followedBy, marks } from '../../../src/formats/html/search/index-format.ts';
import { stopWords, type Term } from '../../../src/formats/html/search/terms.ts';
import type { BookIndex } from './book-index.ts';

/** The first and the last word of each place where some words have a phrase. */
export const placesOf = (phrase: string[], words: Term[]): [first: Term, last: Term][] =>
  words.flatMap((first, at): [Term, Term][] =>
    phrase.every((word, offset) => words[at + offset]?.text === word)
      ? [[first, words[at + phrase.length - 1] as Term]]
      : [],
  );

/** Tells from the index whether a passage may have a phrase. Only its text can tell that it does. */
export async function mayHave(index: BookIndex, phrase: string[]): Promise<(passage: number) => boolean> {
  const telling = phrase.filter((word) => !stopWords.has(word));
  const words = telling.length > 1 ? telling.slice(0, 6) : phrase;
  const postings = await Promise.all(words.map((word) => index.postingsOf(word)));
  return (passage) =>
    postings.every((each, at) => {
      const [found, next] = [each.get(passage), words[at + 1]];
      if (found === undefined) return false;
      return !next || telling.length < 2 || found.includes(followedBy(next)) || found.includes(marks.title);
    });
}
