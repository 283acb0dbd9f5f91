import { Command } from 'commander';
import { type SharedFlags, withSharedFlags } from './flags.ts';
import { displayPath, exitCodes, reportContext, tell } from './output.ts';
import { withProgress } from './progress.ts';

export const benchCommand = (): Command =>
  withSharedFlags(
    new Command('bench')
      .description('measure the benchmark blocks, and save the results beside their pages')
      .argument('[path...]', 'pages, folders or *_bm.erl files (default: the whole book)')
      .option('--out <dir>', 'where to write the results and the page of a .erl file (default: beside it)'),
  ).action(async (paths: string[], flags: SharedFlags & { out?: string }) => {
    const [{ bench }, { describeProblem }, { describeTiming, ratio }] = await Promise.all([
      import('../bench.ts'),
      import('../report/pretty.ts'),
      import('../markdown/benchmarks.ts'),
    ]);
    const { benched, problems, ok } = await withProgress((observer) => bench(paths, { ...flags, observer }));

    for (const { file, measurements, written } of benched) {
      for (const run of measurements) {
        const width = Math.max(...run.timings.map(({ name }) => name.length));
        const rows = run.timings.map(
          (timing) =>
            `  ${timing.name.padEnd(width)}  ${ratio(timing, run).toFixed(2).padStart(7)}×  ${describeTiming(timing)}`,
        );
        tell(`${displayPath(file)}  ${run.module} on OTP ${run.otp}\n${rows.join('\n')}\n`);
      }
      for (const saved of written) tell(`Wrote ${displayPath(saved)}`);
    }
    for (const problem of problems) tell(describeProblem(problem, reportContext()));
    process.exitCode = ok ? exitCodes.ok : exitCodes.failures;
  });
