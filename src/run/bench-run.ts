import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Block } from '../blocks/block.ts';
import { benchmarkCode } from '../blocks/view.ts';
import type { Measurement } from '../book/benchmark-results.ts';
import { error, type Problem } from '../results.ts';
import { skipReason } from './conditions.ts';
import { saveFile } from './files.ts';
import { Ledger } from './ledger.ts';
import { measure } from './measure.ts';
import { compileModule } from './modules.ts';
import type { RunOptions } from './page-run.ts';
import { Session, type Stage } from './session.ts';

/** Measures the `bench` blocks of a page on one release, with the files and modules above them in place. */
export async function runBenchmarks(
  blocks: Block[],
  headers: string[],
  { pool, limits, onStart = () => {} }: RunOptions,
): Promise<{ measurements: Measurement[]; problems: Problem[] }> {
  const { otp, codePath, workspace } = pool.runtime;
  const ignore = (): void => {};
  const stage: Stage = {
    pool,
    limits,
    folder: workspace.newFolder(),
    fresh: true,
    spoils: true,
    readsStdout: false,
    setup: [],
    onReuse: ignore,
    onDoubt: ignore,
    onLateText: ignore,
  };
  for (const header of headers) copyFileSync(header, join(stage.folder, basename(header)));

  const ledger = new Ledger(otp.release);
  const session = new Session(stage);
  const measurements: Measurement[] = [];
  const needed = blocks.slice(0, blocks.findLastIndex(({ markers }) => markers.bench) + 1);
  try {
    // With flags of its own, even none, the VM has the schedulers that a user's would have.
    await session.start('', limits);
    for (const block of needed.filter(({ markers }) => !markers.compile_fail && !skipReason(markers, otp, codePath))) {
      // A function that raises is reported by the measurement, which goes on with the others.
      const quiet = { ...block, markers: { ...block.markers, bench: false } };
      const context = {
        block: quiet,
        session,
        stage,
        ledger,
        onStart,
        limits: { ...limits, timeout: block.markers.timeout ?? limits.timeout },
      };
      for (const part of block.parts) {
        if (part.kind === 'file') saveFile(part, context);
        if (part.kind !== 'module') continue;
        const loads = stage.setup.length;
        compileModule(part, blocks, context);
        await session.flush();
        const measurement =
          block.markers.bench &&
          stage.setup.length > loads &&
          (await measure(part, benchmarkCode(part, blocks), context));
        if (measurement) measurements.push(measurement);
      }
    }
  } finally {
    session.abandon();
  }

  const { examples, problems } = ledger.close('', []);
  const failures = examples
    .filter(({ status }) => status === 'failed')
    .map((failure) => error({ ...failure, line: failure.excerpt?.faultyLine ?? failure.line }, failure.reason ?? ''));
  return { measurements, problems: [...failures, ...problems] };
}
