import { wordsOf } from '../../../src/formats/html/search/terms.ts';
import type { BookIndex, PassageFacts } from './book-index.ts';
import { type Clause, callOf, identifierOf, pairOf } from './clauses.ts';
import { type Form, lookUp, type Word } from './forms.ts';
import type { Wanted } from './marks.ts';
import { byScore, forName, forWords } from './order.ts';
import { mayHave, placesOf } from './phrases.ts';
import { readQuery } from './query.ts';
import { scores } from './rank.ts';

export interface Result {
  /** From the root of the site. */
  href: string;
  title: string;
  /** The titles of its page and of the section around it, where they differ from its own. */
  trail: string[];
  text: string;
}

export interface Found {
  wanted: Wanted;
  corrections: string[];
  /** Loads the next few results. */
  more(): Promise<Result[]>;
  hasMore(): boolean;
}

const batch = 8;
/** The most passages that are loaded for one batch, since some turn out to lack a phrase. */
const maxLoads = 24;

async function resultAt(index: BookIndex, facts: PassageFacts, phrases: string[][]): Promise<Result | undefined> {
  const [id = '', title = '', above = '', text = ''] = (await index.passage(facts)) ?? [];
  const [href = '', page = ''] = index.catalogue.pages[facts.page] ?? [];
  if (!phrases.every((phrase) => placesOf(phrase, wordsOf(`${title} ${text}`)).length > 0)) return undefined;
  const fragment = id && `#${encodeURIComponent(id).replace(/%2F|%3A|%40/g, decodeURIComponent)}`;
  return { href: href + fragment, title, trail: [page, above].filter((each) => each && each !== title), text };
}

/** Searches a book whose text is in the language `lang`. */
export async function find(index: BookIndex, typed: string, lang: string): Promise<Found> {
  const query = readQuery(typed);
  const { phrases, isName } = query;
  const [allWords, compounds, tests] = await Promise.all([
    lookUp(index, query, lang),
    Promise.all(
      query.compounds.map(async (term): Promise<Form> => ({ term, weight: 1, postings: await index.postingsOf(term) })),
    ),
    Promise.all(phrases.map((phrase) => mayHave(index, phrase))),
  ]);
  // If the book has `-spec` or `+P`, the bare word is something else.
  const signed = compounds.filter(({ term, postings }) => postings.size > 0 && /^[^\p{L}\w]/u.test(term));
  const words = allWords.filter(({ text }) => !signed.some(({ term }) => wordsOf(term).at(-1)?.text === text));
  const neighbours = words.slice(1).map((second, at) => [words[at] as Word, second] as const);
  const calls = neighbours.map((pair) => callOf(...pair));
  const joined = [...calls, ...neighbours.map((pair) => identifierOf(...pair))];
  const clauses: Clause[] = [
    ...words.map(({ forms }) => ({ kind: 'word' as const, forms })),
    ...compounds.map((form) => ({ kind: isName ? ('compound' as const) : ('word' as const), forms: [form] })),
    ...neighbours.map((pair) => pairOf(...pair)),
    ...joined,
  ];

  const scored = [...scores(index, clauses)].filter(([number]) => tests.every((test) => test(number)));
  const ranked = byScore(index, new Map(scored));
  // Two words alone may be a function without its colon.
  const named = [...compounds, ...(words.length === 2 ? (calls[0]?.forms ?? []) : [])].filter(
    ({ weight }) => weight === 1,
  );
  const name = isName && words.at(-1);
  const waiting = name ? forName(index, ranked, name, calls[0], compounds) : forWords(ranked, named);
  const shown = new Set<string>();

  async function more(): Promise<Result[]> {
    const results: Result[] = [];
    for (let loads = 0; results.length < batch && waiting.length > 0 && loads < maxLoads; ) {
      const next = waiting.splice(0, batch - results.length).map((number) => index.passages[number] as PassageFacts);
      loads += next.length;
      for (const result of await Promise.all(next.map((facts) => resultAt(index, facts, phrases)))) {
        if (!result || shown.has(result.href)) continue;
        shown.add(result.href);
        results.push(result);
      }
    }
    return results;
  }

  const termsOf = (forms: Form[]): string[] => forms.map(({ term }) => term);
  const loose = words.filter(({ text }) => !phrases.flat().includes(text));
  return {
    wanted: {
      terms: loose.flatMap(({ forms }) => termsOf(forms)),
      compounds: termsOf([...compounds, ...joined.flatMap(({ forms }) => forms)]),
      phrases,
      isName,
    },
    corrections: words.filter(({ isCorrected }) => isCorrected).map(({ text }) => text),
    more,
    hasMore: () => waiting.length > 0,
  };
}
