import { arch, availableParallelism, cpus, type } from 'node:os';
import type { Module } from '../blocks/block.ts';
import { error, type Measurement, type Timing, warning } from '../results.ts';
import type { Context } from './context.ts';
import { moduleSubject } from './parts/module-outcome.ts';

const warmUps = 2;
const repeats = 11;

/** A shorter run, in nanoseconds, is mostly the noise of the clock and the scheduler. */
const shortestRun = 5e6;

function describeMachine(): string {
  const processor =
    cpus()[0]
      ?.model.replace(/\((?:R|TM)\)/g, '')
      .replace(/\s+/g, ' ')
      .trim() ?? 'an unknown processor';
  return `${processor}, ${availableParallelism()} cores, ${type()} ${arch()}`;
}

/** The median of some runs and the distance between their quartiles, for one iteration. */
export function summarise(name: string, runs: number[], iterations: number): Timing {
  const sorted = runs.toSorted((a, b) => a - b);
  const quantile = (share: number): number => {
    const at = share * (sorted.length - 1);
    const [below = 0, above = 0] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
    return (below + (above - below) * (at % 1)) / iterations;
  };
  const rounded = (value: number): number => Number(value.toPrecision(4));
  return { name, median: rounded(quantile(0.5)), spread: rounded(quantile(0.75) - quantile(0.25)) };
}

/** Measures a benchmark module that the session has loaded. */
export async function measure(
  module: Module,
  code: string,
  { block, session, page, limits }: Context,
): Promise<Measurement | undefined> {
  const place = block.placeOf(moduleSubject(module).index);
  const { verdicts, options } = page;
  const otp = options.pool.runtime.otp.release;

  async function call<Value extends object>(
    name: string,
    argument: unknown,
    label: string,
  ): Promise<Value | undefined> {
    options.onStart?.(place, label);
    const answer = await session.ask({ do: 'call', module: 'erlbook_bench', function: name, argument }, limits);
    const value =
      answer.kind === 'returned'
        ? (answer.value as Value | { fault: string })
        : { fault: `${label}: ${answer.kind === 'lost' ? answer.reason : answer.message}` };
    if (!('fault' in value)) return value;
    verdicts.report(error(place, `on OTP ${otp}, ${value.fault}`));
    return undefined;
  }

  const listed = await call<{ iterations: number; names: string[] }>('list', module.name, 'benchmarks/0');
  if (!listed) return undefined;
  const { iterations } = listed;
  const runs = new Map(listed.names.map((name) => [name, [] as number[]]));
  // The functions take turns, so that a busy moment of the machine falls on all of them.
  for (let round = -warmUps; round < repeats; round++) {
    for (const [name, times] of runs) {
      const run = await call<{ nanoseconds: number }>('time', { module: module.name, name }, `${name}/1`);
      if (!run) runs.delete(name);
      else if (round >= 0) times.push(run.nanoseconds);
    }
  }

  const timings = [...runs].map(([name, times]) => summarise(name, times, iterations));
  for (const { name, median } of timings.filter((timing) => timing.median * iterations < shortestRun)) {
    const took = `${((median * iterations) / 1e6).toPrecision(2)} ms`;
    verdicts.report(
      warning(
        place,
        `a run of ${name}/1 takes ${took} on OTP ${otp}, which is too short to trust. Raise the iterations until it takes ${shortestRun / 1e6} ms or more.`,
      ),
    );
  }
  return timings.length > 0
    ? { module: module.name, code, otp, machine: describeMachine(), iterations, repeats, timings }
    : undefined;
}
