/*! Ranking by MiniSearch (MIT licence, Luca Ongaro), stems by stemmer (MIT licence, Titus Wormer), and typos by
fastest-levenshtein (MIT licence, Kasper Unn Weihe). */
import MiniSearch, { type AsPlainObject } from 'minisearch';
import { marks } from '../../../src/formats/html/search/index-format.ts';
import { isOperator } from '../../../src/formats/html/search/terms.ts';
import type { BookIndex, PassageFacts } from './book-index.ts';
import type { Clause } from './clauses.ts';

const boosts = { text: 1, title: 1.4, above: 0.5, defined: 0.5 };
const kindBoosts = { word: 1, pair: 0.5, compound: 0.6 };
const fields = Object.keys(boosts);
const fieldOfMark = new Map(Object.entries(marks).map(([field, mark]) => [mark, Math.max(0, fields.indexOf(field))]));
/** A link to a page says as much for it as this many calls of its functions. */
const linkWorth = 10;
const partWeight = 0.3;
const codeWeight = 0.2;

/** A list of changes mentions everything and explains little. */
export const isChangeLog = (title: string): boolean => /release notes|change ?log|^changes$/i.test(title);

/** How often each field of each passage has a clause. */
function frequencies({ forms }: Clause): Record<number, number>[] {
  const counts = fields.map((): Record<number, number> => ({}));
  for (const { term, weight, postings } of forms) {
    for (const [passage, found] of postings) {
      const textWeight = found.startsWith(marks.inCode) ? codeWeight : 1;
      for (const mark of found) {
        if (mark === marks.inCode || mark === marks.name) continue;
        const field = counts[fieldOfMark.get(mark) ?? 0] as Record<number, number>;
        const isText = field === counts[0];
        const gain = weight * (mark === marks.part ? partWeight : 1) * (isText ? textWeight : 1);
        // Code is full of operators, and a hundred uses explain one no better than a single use.
        field[passage] = isText && isOperator(term) ? weight * codeWeight : (field[passage] ?? 0) + gain;
      }
    }
  }
  return counts;
}

/** The part of the book's index that a query touches, in the form that MiniSearch saves. Its terms are numbers. */
function miniSearchOf({ passages }: BookIndex, clauses: Clause[]): MiniSearch {
  const index: AsPlainObject['index'] = clauses.map((clause, number) => [
    String(number),
    Object.fromEntries(frequencies(clause).entries()),
  ]);
  const found = [...new Set(clauses.flatMap(({ forms }) => forms.flatMap(({ postings }) => [...postings.keys()])))];
  const lengths = (facts?: PassageFacts): number[] => [facts?.textWords ?? 0, facts?.titleWords ?? 0, 1, 1];
  const average = (key: 'textWords' | 'titleWords'): number =>
    passages.reduce((sum, facts) => sum + facts[key], 1) / passages.length;
  const saved: AsPlainObject = {
    serializationVersion: 2,
    documentCount: passages.length,
    nextId: passages.length,
    documentIds: Object.fromEntries(found.map((number) => [number, number])),
    fieldIds: Object.fromEntries(fields.map((field, number) => [field, number])),
    fieldLength: Object.fromEntries(found.map((number) => [number, lengths(passages[number])])),
    averageFieldLength: [2 * average('textWords'), average('titleWords'), 1, 1],
    storedFields: {},
    index,
  };
  return MiniSearch.loadJS(saved, { fields });
}

/** The score of each passage that has some of the words. */
export function scores(index: BookIndex, clauses: Clause[]): Map<number, number> {
  const pageBoosts = index.catalogue.pages.map(([, title, , calls, links, operators]) => {
    const worth = isChangeLog(title) ? 0.4 : 1;
    // Operators are explained together, whereas a page that speaks of only one or two is about something else.
    return {
      word: worth * (1 + Math.log1p(calls + linkWorth * links) / 20),
      operator: worth * (1 + Math.log1p(operators) / 2),
    };
  });
  const areOperators = clauses.map(({ kind, forms }) => kind === 'word' && forms.some(({ term }) => isOperator(term)));
  const isWord = (term: string): boolean => clauses[Number(term)]?.kind === 'word';
  const results = miniSearchOf(index, clauses).search([...clauses.keys()].join(' '), {
    boost: boosts,
    bm25: { k: 1.2, b: 0.6, d: 0.2 },
    boostTerm: (term) => kindBoosts[clauses[Number(term)]?.kind ?? 'word'],
    boostDocument(number: number, term: string) {
      const { page = 0, opensPage } = index.passages[number] ?? {};
      const { word = 1, operator = 1 } = pageBoosts[page] ?? {};
      return areOperators[Number(term)] ? operator : word * (opensPage ? 1.4 : 1);
    },
    // The title of its page alone does not make a passage a result.
    filter: ({ match }) => Object.values(match).some((where) => where.some((field) => field !== 'above')),
  });
  // MiniSearch multiplies by the number of clauses that match, where only the words should count.
  return new Map(
    results.map(({ id, score, queryTerms }) => [id, (score / queryTerms.length) * queryTerms.filter(isWord).length]),
  );
}
