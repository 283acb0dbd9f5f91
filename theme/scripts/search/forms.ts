import { stemmer } from 'stemmer';
import { marks } from '../../../src/formats/html/search/index-format.ts';
import type { BookIndex, Postings } from './book-index.ts';
import { correction } from './spelling.ts';

/** A term of the book that a word of the query may mean. Its weight is 1 if it is that very word. */
export interface Form {
  term: string;
  weight: number;
  postings: Postings;
}

export interface Word {
  /** What was typed, or its correction. */
  text: string;
  isCorrected: boolean;
  forms: Form[];
  /** The terms near it in the index, which its compounds are among. */
  near: Map<string, () => Postings>;
}

export interface Reach {
  isEnglish: boolean;
  /** Whether longer words that start with it count too. */
  isOpen: boolean;
  maxFiles: number;
  mayBeTypo: boolean;
}

const weights = { stem: 0.6, prefix: 0.25 };
const maxLonger = 30;
/** A word in no more passages than this may be a typo that the book has too, if a common word is near it. */
const rare = 3;
const commonness = 5;

/** What all forms of a word start with, and a test for whether a word that starts so is one. */
function stemming(word: string, isEnglish: boolean): [start: string, isForm: (term: string) => boolean] {
  if (!/^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]{3,}$/u.test(word)) return [word, () => false];
  if (!isEnglish) {
    // Without a stemmer for the language, words that differ only in a short ending count as one.
    const start = word.slice(0, Math.max(4, word.length - 2));
    return [start, (term) => /^\p{L}{0,4}$/u.test(term.slice(start.length))];
  }
  const stem = stemmer(word);
  return [stem.replace(/(?<=..)[ei]$|(?<=b)l$/, ''), (term) => stemmer(term) === stem];
}

async function formsOf(index: BookIndex, text: string, { isEnglish, isOpen, maxFiles }: Reach): Promise<Word> {
  const [start, isForm] = stemming(text, isEnglish);
  const near = await index.termsFrom(text.startsWith(start) ? start : text, text, maxFiles);
  const plain = [...near.keys()].filter((term) => term !== text && /^[\p{L}\p{M}\w]+$/u.test(term));
  const longer = plain
    .filter((term) => term.startsWith(text) && !isForm(term))
    .sort((a, b) => a.length - b.length)
    .slice(0, maxLonger);
  const form = (term: string, weight: number): Form => ({ term, weight, postings: near.get(term)?.() ?? new Map() });
  const forms = [
    ...(near.has(text) ? [form(text, 1)] : []),
    ...plain.filter(isForm).map((term) => form(term, weights.stem)),
  ];
  if (isOpen || forms.length === 0) forms.push(...longer.map((term) => form(term, weights.prefix)));
  return { text, isCorrected: false, forms, near };
}

/** Finds the forms of a word in the book: itself, others of its stem, longer words, and what a typo was meant for. */
export async function lookUp(index: BookIndex, text: string, reach: Reach): Promise<Word> {
  const word = await formsOf(index, text, reach);
  const uses = word.forms.flatMap(({ postings }) => [...postings.values()]);
  const isExplained = uses.some((found) => found.includes(marks.name) || found.includes(marks.defined));
  if (!reach.mayBeTypo || uses.length > rare || isExplained) return word;

  const meant = await correction(index, text, uses.length > 0 ? commonness : 0);
  if (!meant) return word;
  const corrected = await formsOf(index, meant, { ...reach, isOpen: false });
  const own = word.forms.filter(({ term }) => !corrected.forms.some((form) => form.term === term));
  return { ...corrected, isCorrected: true, forms: [...corrected.forms, ...own] };
}
