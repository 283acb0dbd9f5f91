import { existsSync, renameSync, writeFileSync } from 'node:fs';
import * as v from 'valibot';
import { ErlbookError, type Measurement } from '../results.ts';
import { readText } from './text.ts';

export type { Measurement, Timing } from '../results.ts';

const formatVersion = 1;

const timing = v.object({
  name: v.string(),
  median: v.number(),
  spread: v.number(),
});

const measurement = v.object({
  module: v.string(),
  code: v.string(),
  otp: v.string(),
  machine: v.string(),
  iterations: v.number(),
  repeats: v.number(),
  timings: v.array(timing),
});

const resultsFile = v.object({ version: v.literal(formatVersion), measurements: v.array(measurement) });

/** The results of `a.md` or `a.erl` are kept beside it, in `a.bench.json`. */
export const resultsFileOf = (source: string): string => source.replace(/\.[^./]+$/, '.bench.json');

export function readMeasurements(source: string): Measurement[] {
  const file = resultsFileOf(source);
  if (!existsSync(file)) return [];
  let stored: unknown;
  try {
    stored = JSON.parse(readText(file));
  } catch {
    // It is refused below, like any other file that is not in the format.
  }
  if (v.is(resultsFile, stored)) return stored.measurements;
  const isNewer = v.is(v.object({ version: v.pipe(v.number(), v.gtValue(formatVersion)) }), stored);
  const message = isNewer
    ? 'these results were saved by a newer erlbook. Upgrade erlbook.'
    : 'these benchmark results are damaged. Restore the file, or delete it and run `erlbook bench`.';
  throw new ErlbookError(message, { file, line: 1 });
}

/** Saves new measurements, and keeps those of other modules and other releases. */
export function saveMeasurements(source: string, added: Measurement[]): void {
  const kept = readMeasurements(source).filter(
    (old) => !added.some(({ module, otp }) => module === old.module && otp === old.otp),
  );
  const measurements = [...kept, ...added].sort(
    (a, b) => a.module.localeCompare(b.module, 'en') || Number(a.otp) - Number(b.otp),
  );
  const file = resultsFileOf(source);
  writeFileSync(`${file}.tmp`, `${JSON.stringify({ version: formatVersion, measurements }, undefined, 2)}\n`);
  renameSync(`${file}.tmp`, file);
}
