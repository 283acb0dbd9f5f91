import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Block } from '../blocks/block.ts';
import { benchmarkCode } from '../blocks/view.ts';
import { error, type Measurement, type Problem } from '../results.ts';
import { skipReason } from './conditions.ts';
import { measure } from './measure.ts';
import { PageState, type RunOptions } from './page-state.ts';
import { fileRunner } from './parts/file.ts';
import { moduleRunner } from './parts/module.ts';
import { Session } from './session.ts';

/** Measures the `bench` blocks of a page on one release, with the files and modules above them in place. */
export async function runBenchmarks(
  blocks: Block[],
  headers: string[],
  options: Omit<RunOptions, 'isolate'>,
): Promise<{ measurements: Measurement[]; problems: Problem[] }> {
  const { pool, limits } = options;
  const { otp, codePath } = pool.runtime;
  const page = new PageState(blocks, { ...options, isolate: true });
  for (const header of headers) copyFileSync(header, join(page.folder, basename(header)));

  const session = new Session(page);
  const measurements: Measurement[] = [];
  const needed = blocks.slice(0, blocks.findLastIndex(({ markers }) => markers.bench) + 1);
  try {
    // With flags of its own, even none, the VM has the schedulers that a user's would have.
    await session.start('', limits);
    for (const block of needed.filter(({ markers }) => !markers.compile_fail && !skipReason(markers, otp, codePath))) {
      // A function that raises is reported by the measurement, which goes on with the others.
      const quiet = { ...block, markers: { ...block.markers, bench: false } };
      const timeout = block.markers.timeout ?? limits.timeout;
      const context = { block: quiet, session, page, limits: { ...limits, timeout } };
      for (const part of block.parts) {
        if (part.kind === 'file') await fileRunner.run(part, context);
        if (part.kind !== 'module') continue;
        const loads = page.setup.length;
        await moduleRunner.run(part, context);
        await session.flush();
        const isMeasured = block.markers.bench && page.setup.length > loads;
        const measurement = isMeasured && (await measure(part, benchmarkCode(part, blocks), context));
        if (measurement) measurements.push(measurement);
      }
    }
  } finally {
    session.abandon();
  }

  const { examples, problems } = page.verdicts.close('', []);
  const failures = examples
    .filter(({ status }) => status === 'failed')
    .map((failure) => error({ ...failure, line: failure.excerpt?.faultyLine ?? failure.line }, failure.reason ?? ''));
  return { measurements, problems: [...failures, ...problems] };
}
