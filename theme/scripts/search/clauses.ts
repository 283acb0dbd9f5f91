import { followedBy, marks } from '../../../src/formats/html/search/index-format.ts';
import { qualified } from '../../../src/formats/html/search/terms.ts';
import type { Form, Word } from './forms.ts';

/** One thing to look for. Its forms count as one term, so that a rare form of a common word weighs no more than it. */
export interface Clause {
  forms: Form[];
  /** A word of the query, or something that only adds to the score of a passage with its words. */
  kind: 'word' | 'pair' | 'compound';
}

const passagesOf = ({ forms }: Word): Set<number> => new Set(forms.flatMap(({ postings }) => [...postings.keys()]));

/** The passages whose text has one word right after the other, small words aside. */
export function pairOf(first: Word, second: Word): Clause {
  const [mark, withSecond] = [followedBy(second.text), passagesOf(second)];
  const forms = first.forms.map(({ term, weight, postings }) => {
    const followed = [...postings].flatMap(([passage, found]): [number, string][] =>
      withSecond.has(passage) && found.includes(mark)
        ? [[passage, marks.text.repeat(found.split(mark).length - 1)]]
        : [],
    );
    return { term, weight, postings: new Map(followed) };
  });
  return { kind: 'pair', forms };
}

function compound(near: Word['near'], first: Word, second: Word, join: (a: string, b: string) => string): Clause {
  const forms = first.forms.flatMap((a) =>
    second.forms.flatMap((b) => {
      const term = join(a.term, b.term);
      const postings = near.get(term)?.();
      return postings ? { term, weight: a.weight * b.weight, postings } : [];
    }),
  );
  return { kind: 'compound', forms };
}

/** Two words as `first:second`. */
export const callOf = (first: Word, second: Word): Clause => compound(second.near, first, second, qualified);

/** Two words as `first_second`, or as `first_to_second`, since "to" is left out of a query. */
export const identifierOf = (first: Word, second: Word): Clause => ({
  kind: 'compound',
  forms: ['_', '_to_'].flatMap((joint) => compound(first.near, first, second, (a, b) => a + joint + b).forms),
});
