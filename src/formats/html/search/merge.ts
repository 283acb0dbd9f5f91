import type { ArticleIndex } from './article-index.ts';

export interface MergedTerm {
  term: string;
  /** Its line in a file of terms, after the term. */
  postings: string;
  /** How many pages have it, and the last of them. */
  pages: number;
  lastPage: number;
}

/** The terms of all pages, sorted. */
export function mergeTerms(indexes: ArticleIndex[]): MergedTerm[] {
  const merged = new Map<string, MergedTerm>();
  for (const [page, { terms }] of indexes.entries()) {
    for (const line of terms ? terms.split('\n') : []) {
      const space = line.indexOf(' ');
      const term = line.slice(0, space);
      let known = merged.get(term);
      if (!known) {
        known = { term, postings: '', pages: 0, lastPage: 0 };
        merged.set(term, known);
      }
      known.postings += ` ${page - known.lastPage}+${line.slice(space + 1)}`;
      known.pages++;
      known.lastPage = page;
    }
  }
  return [...merged.keys()].sort().map((term) => merged.get(term) as MergedTerm);
}

/** Cuts the terms into `count` runs of about one size. The last runs may be empty. */
export function cutInto(count: number, terms: MergedTerm[]): MergedTerm[][] {
  const sizeOf = ({ term, postings }: MergedTerm): number => term.length + postings.length;
  let left = terms.reduce((sum, term) => sum + sizeOf(term), 0);
  let end = 0;
  return Array.from({ length: count }, (_, number) => {
    const [start, after] = [end, left - left / (count - number)];
    for (; end < terms.length && left > after; end++) left -= sizeOf(terms[end] as MergedTerm);
    return terms.slice(start, end);
  });
}

/** How often each module is called in the book, counting a function once for each page. */
export function moduleCalls(terms: MergedTerm[]): Map<string, number> {
  const calls = new Map<string, number>();
  for (const { term, pages } of terms) {
    const module = /^\w+:(\w+)$/.exec(term)?.[1];
    // One of the pages is that which documents it.
    if (module) calls.set(module, (calls.get(module) ?? 0) + pages - 1);
  }
  return calls;
}

/** The words that a typo may be meant for, dealt by length. A digit after each tells how common it is. */
export function spellingLists(count: number, terms: MergedTerm[]): string[][] {
  const lists = Array.from({ length: count }, (): string[] => []);
  for (const { term, pages } of terms) {
    if (/^\p{L}[\p{L}\w]{2,30}$/u.test(term))
      lists[term.length % count]?.push(term + Math.min(9, Math.floor(Math.log2(pages))));
  }
  return lists;
}
