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

/** The interface's words for a language tag such as `de-CH`, with the book's own in their place. */
export const labelsFor = (lang: string, own: Partial<Labels> = {}): Labels => ({
  ...(languages.get(lang.toLowerCase().replace(/[-_].*/, '')) ?? english),
  ...own,
});
