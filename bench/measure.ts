import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { familyOf, residentBytes } from '../src/otp/processes.ts';

export interface Job {
  command: string;
  /** Runs before each run, off the clock. */
  prepare?: () => void;
  /** The exit statuses that mean that it did its work. By default only 0. */
  statuses?: number[];
}

export interface Measured {
  seconds: number;
  /** Resident bytes. */
  peak?: number;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export const sizeOf = (folder: string, suffix = ''): number =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(suffix))
    .map((name) => statSync(join(folder, name)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);

const familyBytes = (pid: number): number => familyOf(pid).reduce((sum, each) => sum + residentBytes(each), 0);

/** Runs a job once. Sampling its memory every so many milliseconds takes time from it. */
export async function run(
  { command, prepare, statuses = [0] }: Job,
  sampling?: number,
): Promise<{ seconds: number; peak: number }> {
  prepare?.();
  const start = performance.now();
  const child = spawn('sh', ['-c', command], { stdio: 'ignore' });
  let peak = 0;
  const sample = (): void => {
    peak = Math.max(peak, familyBytes(child.pid ?? 0));
  };
  const sampler = sampling === undefined ? undefined : setInterval(sample, sampling);
  const [status] = await once(child, 'exit');
  clearInterval(sampler);
  if (!statuses.includes(status)) throw new Error(`This exited with ${status}: ${command}`);
  return { seconds: (performance.now() - start) / 1000, peak };
}

/**
 * The jobs take turns, so that a slow spell of the machine falls on all of them. A first round warms up and samples
 * memory. A job that is missing has no result.
 */
export async function compare(
  jobs: Record<string, Job | undefined>,
  rounds: number,
): Promise<Record<string, Measured | undefined>> {
  const results = new Map<Job | undefined, { peak: number; times: number[] }>();
  const present = Object.values(jobs).filter((job) => job !== undefined);
  for (const job of present) results.set(job, { peak: (await run(job, 20)).peak, times: [] });
  for (let round = 0; round < rounds; round++) {
    for (const job of present) results.get(job)?.times.push((await run(job)).seconds);
  }
  const measuredOf = (job: Job | undefined): Measured | undefined => {
    const result = results.get(job);
    return result && { seconds: median(result.times), peak: result.peak };
  };
  return Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, measuredOf(job)]));
}
