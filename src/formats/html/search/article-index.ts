import type { Page } from '../../../book/page.ts';
import { pageName } from '../../../book/routes.ts';
import type { Passage } from '../search-sections.ts';
import { followedBy, marks, type StoredPassage, writeSize } from './index-format.ts';
import { fold, qualified, stopWords, termsOf, wordsOf } from './terms.ts';

/** A page's share of the search index. It is counted once and cached with the article; a build only merges the shares. */
export interface ArticleIndex {
  /** A line for each term: the term, a space, and its passages. */
  terms: string;
  /** The passages as JSON, in pieces that are small enough to fetch for one result. */
  files: { json: string; sizes: string }[];
  /** What the page is called as a module. */
  name: string;
}

type Note = (term: string, mark: string) => void;

const fileSize = 28_000;

/** A heading such as `foldl`, `lists:foldl/3` or `enif_alloc()`. */
const nameHeading = /^[-?#]?(?:([\p{L}\w]+):)?([\p{L}\w]+)(?:\/(\d+)|\(.*\))?$/u;

function noteName(title: string, module: string, note: Note): void {
  const [, written, name, arity] = nameHeading.exec(fold(title)) ?? [];
  if (!name) return;
  note(name, marks.name);
  note(qualified(written ?? module, name), marks.name);
  if (arity) note(`${name}/${arity}`, marks.name);
}

/** Returns the number of words. */
function noteText(text: string, note: Note): number {
  const seen = new Set<string>();
  let [count, waiting] = [0, ''];
  for (const { text: term, kind } of termsOf(text)) {
    if (kind !== 'word') {
      note(term, kind === 'part' ? marks.part : marks.text);
    } else if (!stopWords.has(term)) {
      if (waiting) note(waiting, followedBy(term));
      waiting = term;
      count++;
    } else if (!seen.has(term)) {
      seen.add(term);
      note(term, marks.text);
    }
  }
  if (waiting) note(waiting, marks.text);
  return count;
}

export function articleIndex(found: Passage[], page: Page, pageTitle: string): ArticleIndex {
  const name = fold(page.module?.name ?? (/^\w+$/.test(pageTitle) ? pageTitle : pageName(page.route)));
  // The first passage stands for the whole page, whether or not a heading gives its title.
  const opening: Passage = { id: '', title: '', above: '', text: '', defined: [], isContinued: false };
  const passages = ['', pageTitle].includes(found[0]?.title ?? '-') ? found : [opening, ...found];
  const postings = new Map<string, { last: number; written: string }>();
  const files: { passages: string[]; sizes: string; length: number }[] = [];

  for (const [number, { id, title: heading, above, text, defined, isContinued }] of passages.entries()) {
    const note: Note = (term, mark) => {
      const known = postings.get(term);
      if (!known) postings.set(term, { last: number, written: number + mark });
      else if (known.last === number) known.written += mark;
      else [known.written, known.last] = [known.written + (number - known.last) + mark, number];
    };
    const noteAll = (words: string, mark: string): void => {
      for (const { text: term, kind } of termsOf(words)) note(term, kind === 'part' ? marks.above : mark);
    };
    const title = heading || pageTitle;
    if (!isContinued) noteName(title, name, note);
    noteAll(title, isContinued ? marks.above : marks.title);
    if (title !== pageTitle) noteAll(`${pageTitle}\n${above}`, marks.above);
    for (const term of defined) noteAll(term, marks.defined);
    const size = writeSize(wordsOf(title).length) + writeSize(noteText(text, note));

    const json = JSON.stringify([id, title, above, text] satisfies StoredPassage);
    let file = files.at(-1);
    if (!file || file.length > fileSize) {
      file = { passages: [], sizes: '', length: 0 };
      files.push(file);
    }
    file.passages.push(json);
    file.sizes += size;
    file.length += json.length;
  }

  return {
    terms: Array.from(postings, ([term, { written }]) => `${term} ${written}`).join('\n'),
    files: files.map(({ passages: texts, sizes }) => ({ json: `[${texts.join()}]`, sizes })),
    name,
  };
}
