// What the build writes and the browser reads. The index is of passages: sections of pages, or pieces of long ones.

/** All that the browser needs before it knows the query. */
export interface Catalogue {
  version: string;
  pages: CataloguePage[];
  /** The first term of each file of terms. The terms are sorted, so those with one beginning lie together. */
  firstTerms: string[];
  /** How many files the words for correcting typos are dealt into, by their length. */
  spellingFiles: number;
}

/**
 * `sizes` has a text for each of the page's files of passages. `calls` tells how often the book names the functions of
 * its module, `links` how many pages link to it, and `operators` how many different ones it speaks of.
 */
export type CataloguePage = [
  href: string,
  title: string,
  sizes: string[],
  calls: number,
  links: number,
  operators: number,
];

/** `above` is the title of the section around it. */
export type StoredPassage = [id: string, title: string, above: string, text: string];

export const indexFile = {
  catalogue: 'search-index.js',
  terms: (number: number): string => `search/terms-${number}.js`,
  spellings: (number: number): string => `search/words-${number}.js`,
  passages: (page: number, number: number): string => `search/text-${page}-${number}.js`,
};

/**
 * A file of terms has a line for each: the term, and after a space for each page that has it, `PAGES+` and its
 * passages. A passage is a number and then a mark for each time that it has the term. Numbers count from the one before.
 */
export const marks = {
  /** The passage documents this name. */
  name: '!',
  title: '#',
  /** In the title of the page, or of the section around it. */
  above: '^',
  /** It opens an item of a list or a row of a table, as an option does, or it is an operator that is spoken of. */
  defined: '=',
  /** It is in the general form of some syntax, together with other words. */
  inForm: '~',
  /** Only its code blocks have the term, which shows a use and seldom explains it. */
  inCode: '*',
  part: '_',
  text: '.',
};

const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/**
 * The mark of a word in the text that is followed by `next`. It tells where a phrase may be, in far less room than
 * positions would. Only the beginning of `next` counts, so all forms of a word give one mark.
 */
export const followedBy = (next: string): string =>
  letters.charAt(
    (next.charCodeAt(0) * 961 + (next.charCodeAt(1) || 0) * 31 + (next.charCodeAt(2) || 0)) % letters.length,
  );

/** A passage's size is two characters: the rough number of words in its title, and in its text. */
export const writeSize = (words: number): string => Math.min(35, Math.round(2 * Math.log2(words + 1))).toString(36);

export const readSize = (character: string): number => 2 ** (Number.parseInt(character, 36) / 2) - 1;
