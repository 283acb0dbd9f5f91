import { termsOf } from '../../../src/formats/html/search/terms.ts';
import { placesOf } from './phrases.ts';

/** What a search found, as the index spells it. */
export interface Wanted {
  terms: string[];
  compounds: string[];
  phrases: string[][];
  /** Where a text has the whole name, such as `lists:map`, its words are not marked elsewhere. */
  isName: boolean;
}

export type Stretch = [start: number, end: number];

const snippetLength = 170;
const lead = 40;

/** The whole words of a text that a search found, in order and without overlaps. */
export function stretchesOf(text: string, { terms, compounds, phrases, isName }: Wanted): Stretch[] {
  const all = termsOf(text);
  const words = all.filter(({ kind }) => kind === 'word');
  const whole = all.filter((term) => compounds.includes(term.text));
  const loose = isName && whole.length > 0 ? [] : all.filter((term) => terms.includes(term.text));
  const found = [
    ...[...whole, ...loose].map(({ start, end }): Stretch => [start, end]),
    ...phrases.flatMap((phrase) => placesOf(phrase, words)).map(([first, last]): Stretch => [first.start, last.end]),
  ];
  const merged: Stretch[] = [];
  for (const stretch of found.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && stretch[0] <= last[1]) last[1] = Math.max(last[1], stretch[1]);
    else merged.push(stretch);
  }
  return merged;
}

/** The piece of a text that has most of the different words that were found. */
export function snippet(text: string, wanted: Wanted): string {
  const stretches = stretchesOf(text, wanted);
  const variety = (from: number): number =>
    new Set(
      stretches
        .filter(([start, end]) => start >= from && end <= from + snippetLength - lead)
        .map((stretch) => text.slice(...stretch).toLowerCase()),
    ).size;
  const best = stretches.reduce((from, [start]) => (variety(start) > variety(from) ? start : from), 0);
  const space = text.indexOf(' ', best - lead);
  const start = best <= lead ? 0 : space >= 0 && space < best ? space + 1 : best - lead / 2;
  const piece = text.slice(start, start + snippetLength);
  return `${start > 0 ? '… ' : ''}${start + snippetLength < text.length ? `${piece.replace(/ \S{0,20}$/, '')} …` : piece}`;
}
