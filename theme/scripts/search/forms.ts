import { stemmer } from 'stemmer';
import { marks } from '../../../src/formats/html/search/index-format.ts';
import type { BookIndex, Postings } from './book-index.ts';
import type { Query } from './query.ts';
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

interface Reach {
  isEnglish: boolean;
  /** Whether longer words that start with it count too. */
  isOpen: boolean;
  isName: boolean;
  maxFiles: number;
}

const weights = { plural: 0.9, stem: 0.6, prefix: 0.25 };
// These bound what one search fetches.
const filesPerQuery = 9;
const maxTypos = 2;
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

async function formsOf(index: BookIndex, text: string, { isEnglish, isOpen, isName, maxFiles }: Reach): Promise<Word> {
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
    ...plain
      .filter(isForm)
      .map((term) => form(term, term === `${text}s` || text === `${term}s` ? weights.plural : weights.stem)),
  ];
  const completions = isOpen || forms.length === 0 ? longer.map((term) => form(term, weights.prefix)) : [];
  const uses = (some: Form[]): number => some.reduce((sum, { postings }) => sum + postings.size, 0);
  // Among other words, one that the book uses more than its completions is taken as whole.
  const isUnfinished = isName || uses(completions) > uses(forms);
  return { text, isCorrected: false, forms: isUnfinished ? [...forms, ...completions] : forms, near };
}

function mayBeTypo({ forms }: Word): boolean {
  const uses = forms.flatMap(({ postings }) => [...postings.values()]);
  return uses.length <= rare && !uses.some((found) => found.includes(marks.name) || found.includes(marks.defined));
}

async function corrected(index: BookIndex, word: Word, reach: Reach): Promise<Word> {
  const text = await correction(index, word.text, word.forms.length > 0 ? commonness : 0);
  if (!text) return word;
  const meant = await formsOf(index, text, reach);
  const own = word.forms.filter(({ term }) => !meant.forms.some((form) => form.term === term));
  return { ...meant, isCorrected: true, forms: [...meant.forms, ...own] };
}

/** Finds the forms of each word in the book: itself, others of its stem, longer words, and what a typo was meant for. */
export async function lookUp(
  index: BookIndex,
  { words, phrases, isOpen, isName }: Query,
  lang: string,
): Promise<Word[]> {
  const maxFiles = Math.max(1, Math.min(3, Math.floor(filesPerQuery / words.length)));
  const isEnglish = /^en\b/i.test(lang);
  const reach = (at: number): Reach => ({ isEnglish, isOpen: isOpen && at === words.length - 1, isName, maxFiles });
  const found = await Promise.all(words.map((word, at) => formsOf(index, word, reach(at))));
  const typos = found
    .filter((word) => mayBeTypo(word) && !phrases.flat().includes(word.text))
    .sort((a, b) => a.forms.length - b.forms.length)
    .slice(0, maxTypos);
  return Promise.all(found.map((word, at) => (typos.includes(word) ? corrected(index, word, reach(at)) : word)));
}
