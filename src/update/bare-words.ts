// A line with one word in small letters is an atom, or prose that has slipped into the block.

import type { Block } from '../blocks/block.ts';
import { isKnownAtom } from '../blocks/known-atoms.ts';
import { isBlank } from '../match/lines.ts';
import { itemsOf } from './answer-shape.ts';

/** Words that lead from one example to the next, and are hardly ever a result. */
const linkingWords = new Set(
  `afterwards again also although and another anyway because becomes besides but compare consider etc even example
   furthermore gives giving hence here however ie indeed instead likewise meaning means meanwhile moreover nevertheless
   nonetheless note now or otherwise output outputs prints produces respectively result returning returns see shows
   similar since so that then therefore this though thus todo unlike using versus vs whereas where which while with
   without yet yields`.split(/\s+/),
);

/** As `similarly` and `finally`. Shorter words, such as `reply` and `daily`, are seldom adverbs. */
const isAdverb = (word: string): boolean =>
  /^\p{L}{4,}ly$/u.test(word) && !/(?:only|[aeo]pply|iply|family)$/.test(word);

const wordOn = (line = ''): string | undefined => /^\s*(\p{Ll}+)[.,]?\s*$/u.exec(line)?.[1];

/**
 * The written lines that are one word which may be prose. Nothing on the page or in the real answer shows it to be
 * an atom, and it reads as prose, stands apart after an empty line, or follows a line that could be the result.
 */
export function doubtfulWords(written: string[], real: string[], page: Block[]): string[] {
  const realWords = new Set(real.join('\n').match(/\p{L}+/gu));
  const isUnexplained = (line: string | undefined): boolean => {
    const word = wordOn(line);
    return word !== undefined && !realWords.has(word) && !isKnownAtom(word, page);
  };
  const items = itemsOf(written);
  const last = items.findLastIndex(({ lines }) => !lines.every(isBlank));
  const hasSurplus = last >= itemsOf(real).length;

  return items.flatMap(({ lines: [line = '', more] }, at) => {
    if (more !== undefined || !isUnexplained(line)) return [];
    const word = wordOn(line) ?? '';
    const above = items[at - 1];
    const [first = ''] = above?.lines ?? [];
    const isApart = above !== undefined && isBlank(first) && !real.some(isBlank);
    const isPrinted = real.slice(0, -1).some((other) => other.trim() === first.trim());
    const followsResult =
      at === last && above?.isResult && !isPrinted && first.trim() !== '...' && (hasSurplus || !isUnexplained(first));
    return linkingWords.has(word) || isAdverb(word) || isApart || followsResult ? [line] : [];
  });
}
