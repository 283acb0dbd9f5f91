/** A written item and the real ones that take its place: none if it is gone, and any number for a `...`. */
export interface Step<Written, Real> {
  /** Missing for a real item that is new. */
  written?: Written;
  real: Real[];
}

export interface Likeness<Written, Real> {
  isGap: (item: Written) => boolean;
  /** From 0, for an item that can only be replaced, to 1, for one that can stay as it is. */
  score: (item: Written, real: Real) => number;
}

/** Beyond so many pairs of items, weighing each would take too long. */
const maxPairs = 250_000;

/** Pairs the items before the first gap from the start, and those after the last gap from the end. */
function byPosition<Written, Real>(
  written: Written[],
  real: Real[],
  isGap: (item: Written) => boolean,
): Step<Written, Real>[] {
  const paired = (items: Written[], others: Real[]): Step<Written, Real>[] =>
    Array.from({ length: Math.max(items.length, others.length) }, (_, at) => ({
      written: items[at],
      real: others.slice(at, at + 1),
    }));
  const first = written.findIndex(isGap);
  if (first < 0) return paired(written, real);
  const tail = written.slice(written.findLastIndex(isGap) + 1);
  const tailStart = Math.max(first, real.length - tail.length);
  return [
    ...paired(written.slice(0, first), real.slice(0, first)),
    { written: written[first], real: real.slice(first, tailStart) },
    ...paired(tail, real.slice(tailStart)),
  ];
}

/** The way of turning written items into real ones that keeps the most of what was written. */
export function align<Written, Real>(
  written: Written[],
  real: Real[],
  { isGap, score }: Likeness<Written, Real>,
): Step<Written, Real>[] {
  if (written.length * real.length > maxPairs) return byPosition(written, real, isGap);
  // Where the author has left items out, new ones should be left out too.
  const costOfNew = written.some(isGap) ? 1.2 : 0.1;

  // For each move, what it gains and how many written and real items it uses up. Of equally good ones the first is taken.
  const movesAt = (row: number, column: number): [gain: number, rows: number, columns: number][] => {
    const [item, other] = [written[row], real[column]];
    if (item === undefined) return other === undefined ? [] : [[-costOfNew, 0, 1]];
    if (other === undefined) return [[0, 1, 0]];
    if (isGap(item))
      return [
        [0, 0, 1],
        [0, 1, 0],
      ];
    return [
      [0.1 + score(item, other), 1, 1],
      [0, 1, 0],
      [-costOfNew, 0, 1],
    ];
  };
  const width = real.length + 1;
  const best = new Float64Array((written.length + 1) * width);
  const worth = (row: number, column: number, [gain, rows, columns]: [number, number, number]): number =>
    gain + (best[(row + rows) * width + column + columns] ?? 0);
  const bestMove = (row: number, column: number): [number, number, number] | undefined =>
    movesAt(row, column).sort((a, b) => Math.round(1e6 * (worth(row, column, b) - worth(row, column, a))))[0];
  for (let row = written.length; row >= 0; row--) {
    for (let column = real.length; column >= 0; column--) {
      const move = bestMove(row, column);
      if (move) best[row * width + column] = worth(row, column, move);
    }
  }

  const steps: Step<Written, Real>[] = [];
  let [row, column, start] = [0, 0, 0];
  for (let move = bestMove(0, 0); move; move = bestMove(row, column)) {
    const item = written[row];
    [row, column] = [row + move[1], column + move[2]];
    if (move[1] === 0 && item !== undefined && isGap(item)) continue;
    steps.push({ written: move[1] === 1 ? item : undefined, real: real.slice(start, column) });
    start = column;
  }
  return steps;
}
