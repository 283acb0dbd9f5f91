import { distance } from 'fastest-levenshtein';
import type { BookIndex } from './book-index.ts';

/** Swapping two letters is one slip, though it takes two edits. */
function slipsBetween(typed: string, word: string): number {
  const edits = distance(typed, word);
  if (edits < 2 || edits > 3) return edits;
  const at = [...typed].findIndex((letter, index) => letter !== word[index]);
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return Math.min(edits, 1 + distance(swapped, word));
}

/** The word of the book that a typo most likely stands for. `minCommonness` is the least digit that it may have. */
export async function correction(index: BookIndex, typed: string, minCommonness: number): Promise<string | undefined> {
  if (!/^\p{L}[\p{L}\w]{3,30}$/u.test(typed)) return undefined;
  // A word that the book does have is taken for a typo only if one slip explains it.
  const maxSlips = typed.length >= 7 && minCommonness === 0 ? 2 : 1;
  const lengths = [-1, 0, 1].map((more) => typed.length + more);
  let best: { word: string; likelihood: number } | undefined;
  for (const entry of await index.spellings(lengths)) {
    const [word, commonness] = [entry.slice(0, -1), Number(entry.at(-1))];
    if (commonness < minCommonness || word === typed || Math.abs(word.length - typed.length) > maxSlips) continue;
    const slips = slipsBetween(typed, word);
    // People seldom miss the first letter.
    const likelihood = commonness - 6 * slips + (word[0] === typed[0] ? 3 : 0);
    if (slips <= maxSlips && likelihood > (best?.likelihood ?? -Infinity)) best = { word, likelihood };
  }
  return best?.word;
}
