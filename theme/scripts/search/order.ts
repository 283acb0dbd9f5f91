import { marks } from '../../../src/formats/html/search/index-format.ts';
import { isSyntax } from '../../../src/formats/html/search/terms.ts';
import type { BookIndex } from './book-index.ts';
import type { Clause } from './clauses.ts';
import type { Form, Word } from './forms.ts';
import { isChangeLog } from './rank.ts';

/** A further result from one page counts for this much of the one before, so that one page does not fill the list. */
const repeat = 0.9;
/** A page that has the words in several places is about them, so its best passage gains this much of the next few. */
const support = 0.1;
/** A score this far below the best is noise. */
const noise = 0.08;
/** What a piece of syntax counts for on a module's page, in a general form alone, and where a heading names it. */
const [borrowed, onlyInForm, inTitle] = [0.3, 0.6, 1.4];

const withMark = (forms: Form[], mark: string): number[] =>
  forms.flatMap(({ postings }) => [...postings].filter(([, found]) => found.includes(mark)).map(([number]) => number));

/** The passages that document a name, best first. A page of that name leads, then the function that is called most. */
function documenting(index: BookIndex, name: Word, call: Clause | undefined, arity: Form[]): number[] {
  const documented = call?.forms.filter((form) => withMark([form], marks.name).length > 0) ?? [];
  const closest = Math.max(...documented.map(({ weight }) => weight));
  const forms =
    documented.length > 0
      ? documented.filter(({ weight }) => weight === closest)
      : name.forms.filter(({ term }) => term === name.text);

  const uses = new Map<number, number>();
  for (const [term, read] of name.near) {
    if (!forms.some((form) => term === form.term || term.startsWith(`${form.term}:`)) || !term.includes(':')) continue;
    const postings = read();
    for (const number of withMark([{ term, weight: 1, postings }], marks.name)) uses.set(number, postings.size);
  }
  const withArity = new Set(withMark(arity, marks.name));
  function standing(number: number): number {
    const { page = 0, opensPage } = index.passages[number] ?? {};
    const calls = index.catalogue.pages[page]?.[3] ?? 0;
    return (
      (withArity.has(number) ? 200 : 0) + (opensPage ? 100 : 0) + Math.log(uses.get(number) ?? 1) + Math.log1p(calls)
    );
  }
  return [...new Set(withMark(forms, marks.name))].sort((a, b) => standing(b) - standing(a));
}

/**
 * The passages that speak of an operator or a reserved word, best first. The language is explained in guides that speak
 * of much of it, whereas the page of a module only borrows its words.
 */
function explaining(index: BookIndex, { text, forms }: Word): number[] {
  const postings = (isSyntax(text) && forms.find(({ term }) => term === text)?.postings) || [];
  const scores = new Map<number, number>();
  for (const [number, found] of postings) {
    const page = index.catalogue.pages[index.passages[number]?.page ?? 0];
    const times = found.split(marks.defined).length - 1;
    if (!page || isChangeLog(page[1]) || (times === 0 && !found.includes(marks.inForm))) continue;
    const [, , , calls, links, operators] = page;
    const standing = (1 + Math.log1p(operators) + Math.log1p(links)) * (calls > 0 ? borrowed : 1);
    const weight = (times > 0 ? 1 : onlyInForm) * (found.includes(marks.title) ? inTitle : 1);
    scores.set(number, weight * (standing + Math.log1p(times)));
  }
  return byScore(index, scores);
}

/**
 * The order for a query that is one name: what documents it, what has it just as it was typed, and the rest.
 * `call` is the name with its module, and `arity` the name with its arity, if they were typed.
 */
export function forName(
  index: BookIndex,
  ranked: number[],
  name: Word,
  call: Clause | undefined,
  arity: Form[],
): number[] {
  const asTyped = (call ?? name).forms.filter(({ weight }) => weight === 1);
  // A word that the book explains, such as `rem`, is not the start of a longer one.
  const isWhole = call || (arity.length === 0 && withMark(asTyped, marks.defined).length > 0);
  const whole = isWhole ? asTyped : arity;
  const mentioning = ranked.filter((number) => whole.some(({ postings }) => postings.has(number)));
  const explained = call || arity.length > 0 ? [] : explaining(index, name);
  return [...new Set([...explained, ...documenting(index, name, call, arity), ...mentioning, ...ranked])];
}

/** The order for any other query: what documents one of the functions that it names, and the rest. */
export const forWords = (ranked: number[], calls: Form[]): number[] => {
  const documented = new Set(withMark(calls, marks.name));
  return [...new Set([...ranked.filter((number) => documented.has(number)), ...ranked])];
};

/** Passages by their scores, best first. */
export function byScore({ passages }: BookIndex, scores: Map<number, number>): number[] {
  const sorted = [...scores].sort((a, b) => b[1] - a[1]);
  const byPage = new Map<number | undefined, [number: number, score: number][]>();
  for (const entry of sorted.filter(([, score]) => score >= noise * (sorted[0]?.[1] ?? 0))) {
    const page = passages[entry[0]]?.page;
    byPage.get(page)?.push(entry) ?? byPage.set(page, [entry]);
  }
  const adjusted = [...byPage.values()].flatMap((entries) => {
    const backing = support * entries.slice(1, 4).reduce((sum, [, score]) => sum + score, 0);
    return entries.map(([number, score], at) => ({ number, score: at === 0 ? score + backing : score * repeat ** at }));
  });
  return adjusted.sort((a, b) => b.score - a.score).map(({ number }) => number);
}
