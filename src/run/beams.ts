import { digest } from '../installation.ts';

/** Beams in base 64, each under a digest of its source and of the time that compiling it was allowed. */
export type StoredBeams = Record<string, string>;

// The ways in which a module can make the compiler read a file or run other code.
const reachesOut = /\binclude(?:_lib)?\b|\bcompile\b(?!\(export_all\))|\{\s*file\b/;

const keyOf = (source: string, timeout: number): string => digest(`${timeout} ${source}`);

/**
 * The compiled modules of a page. After an edit elsewhere on it they need not be compiled again, which spares a new
 * VM the loading of the compiler: a quarter of the whole rebuild.
 */
export class Beams {
  /** Those that this run has come by, for the next. */
  readonly kept: StoredBeams = {};
  readonly #earlier: StoredBeams;

  constructor(earlier: StoredBeams = {}) {
    this.#earlier = earlier;
  }

  find(source: string, timeout: number): Buffer | undefined {
    const beam = this.#earlier[keyOf(source, timeout)];
    return beam === undefined ? undefined : Buffer.from(beam, 'base64');
  }

  keep(source: string, timeout: number, beam: Buffer): void {
    if (!reachesOut.test(source)) this.kept[keyOf(source, timeout)] = beam.toString('base64');
  }
}
