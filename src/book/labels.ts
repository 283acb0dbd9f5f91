import { chinese } from './languages/chinese.ts';
import { english, type Labels } from './languages/english.ts';
import { french } from './languages/french.ts';
import { german } from './languages/german.ts';
import { japanese } from './languages/japanese.ts';
import { spanish } from './languages/spanish.ts';
import { swedish } from './languages/swedish.ts';

export type { Labels };

export const languages = new Map([
  ['en', english],
  ['de', german],
  ['fr', french],
  ['es', spanish],
  ['sv', swedish],
  ['ja', japanese],
  ['zh', chinese],
]);

/** The language of the interface, for a tag such as `de-CH`. */
export function languageOf(lang: string): string {
  const language = lang.toLowerCase().replace(/[-_].*/, '');
  return languages.has(language) ? language : 'en';
}

/** The interface's words, with the book's own in their place. */
export const labelsFor = (lang: string, own: Partial<Labels> = {}): Labels => ({
  ...(languages.get(languageOf(lang)) as Labels),
  ...own,
});
