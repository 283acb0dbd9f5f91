import type { Piece } from '../answers.ts';
import type { Leeway } from './comparison.ts';
import { isBlank, linesOf, trimLines } from './lines.ts';
import { printedAgrees } from './printed.ts';
import { isEllipsis } from './wildcard.ts';

/** One way in which the text under a prompt may be laid out around its result. */
export interface Arrangement {
  written: string[];
  before: string;
  after: string;
  /** The text of other processes that this arrangement leaves out. */
  unshown: string;
}

/** Whether a piece has a fixed place in the answer. */
const isInOrder = ({ source }: Piece): boolean => source === 'own' || source === 'compiler';

/** Whether the page must show a piece. */
export const isOwn = (piece: Piece): boolean => isInOrder(piece) || piece.source === 'stdout';

export const textOf = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('');

/** The lines of each other process. Each log report is a stream of its own. */
function streamsOf(pieces: Piece[]): string[][] {
  const streams = new Map<string | number, string>();
  for (const [index, { source, text }] of pieces.entries()) {
    const key = source === 'log' ? index : source;
    streams.set(key, (streams.get(key) ?? '') + text);
  }
  return [...streams.values()].map((text) => linesOf(text).filter((line) => !isBlank(line)));
}

/** Takes the lines of other processes out of the written text, wherever they stand. Each process keeps its order. */
function sift(
  written: string[],
  others: Piece[],
  own: string[],
  leeway: Leeway,
): { rest: string[]; unshown: string[] } {
  const taken = new Set<number>();
  const unshown: string[] = [];
  const count = (lines: string[], line: string): number =>
    lines.filter((other) => other.trimEnd() === line.trimEnd()).length;

  for (const stream of streamsOf(others)) {
    let next = 0;
    for (const line of stream) {
      // A line that the command itself needs is not there to be taken.
      const isNeeded =
        own.includes(line) &&
        count(
          written.filter((_, index) => !taken.has(index)),
          line,
        ) <= count(own, line);
      const shows = (candidate: string, index: number): boolean =>
        index >= next && !taken.has(index) && !isEllipsis(candidate) && printedAgrees([candidate], [line], leeway);
      const at = isNeeded ? -1 : written.findIndex(shows);
      if (at < 0) unshown.push(line);
      else taken.add(at);
      next = Math.max(next, at + 1);
    }
  }
  const trailsTaken = (index: number): boolean => isBlank(written[index] ?? '') && taken.has(index - 1);
  return { rest: trimLines(written.filter((_, index) => !taken.has(index) && !trailsTaken(index))), unshown };
}

/** The other text anywhere among the written lines. What went straight to the standard output must all be shown. */
function scattered(written: string[], pieces: Piece[], ending: string, leeway: Leeway): Arrangement | undefined {
  const from = (wanted: string): string => textOf(pieces.filter(({ source }) => source === wanted));
  const own = textOf(pieces.filter(isInOrder));
  const floating = pieces.filter((piece) => !isInOrder(piece));
  const { rest, unshown } = sift(written, floating, linesOf(own + ending), leeway);
  const [direct, racing] = [new Set(linesOf(from('stdout'))), new Set(linesOf(from('racing')))];
  if (unshown.some((line) => direct.has(line))) return undefined;
  return {
    written: rest,
    before: own,
    after: '',
    unshown: unshown.filter((line) => !racing.has(line)).join('\n'),
  };
}

/**
 * The text of other processes and of log reports may come before or after the result, or be left out.
 * Each way is worked out only when its turn comes, since that may pair pids.
 */
export function arrangements(
  written: string[],
  pieces: Piece[],
  ending: string,
  leeway: Leeway,
): (() => Arrangement | undefined)[] {
  const [own, other] = [textOf(pieces.filter(isOwn)), textOf(pieces.filter((piece) => !isOwn(piece)))];
  const around =
    (before: string, after = '', unshown = '') =>
    () => ({ written, before, after, unshown });
  if (pieces.every(isInOrder)) return [around(own)];
  return [
    around(textOf(pieces)),
    around(own, other),
    around(own + other),
    around(other + own),
    () => scattered(written, pieces, ending, leeway),
    around(own, '', other),
  ];
}
