import { distance } from 'fastest-levenshtein';

/** The known word that this one is probably a slip for. */
export function nearMiss(word: string, known: readonly string[]): string | undefined {
  const letters = (text: string): string => [...text].sort().join('');
  const lower = word.toLowerCase();
  return known.find((candidate) => {
    const edits = distance(lower, candidate.toLowerCase());
    // Two swapped letters count as two edits, but are one slip.
    return edits <= (candidate.length > 6 ? 2 : 1) || (edits === 2 && letters(lower) === letters(candidate));
  });
}
