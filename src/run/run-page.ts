import type { Block } from '../blocks/block.ts';
import { hasNodes } from '../blocks/nodes.ts';
import { withInertExamples } from './inert-examples.ts';
import { PageRun } from './page-run.ts';
import type { RunOptions } from './page-state.ts';
import { runnerOf } from './parts/index.ts';
import { type Reads, readsOf } from './reads.ts';
import { type Attempt, runUntilSure, type Tried } from './rerun.ts';

export type { Reads };

export interface PageOutcome extends Tried {
  reads: Reads;
  /** Whether `reads` is all that the result depends on. */
  cacheable: boolean;
}

/** Runs the examples of a page on one release, as often as it takes to be sure of their verdicts. */
export async function runPage(file: string, blocks: Block[], options: RunOptions): Promise<PageOutcome> {
  const runsOnce = hasNodes(blocks) || blocks.some(({ parts }) => parts.some((part) => runnerOf(part).runsOnce));
  let endTurn: (() => void) | undefined;
  const giveWay = (): void => {
    endTurn?.();
    endTurn = undefined;
  };
  const run = async (attempt: Attempt): Promise<PageOutcome> => {
    endTurn ??= await options.takeTurn?.();
    return runOnce(file, blocks, { ...options, ...attempt }, giveWay);
  };
  return runUntilSure(run, { isolate: options.isolate, runsOnce }).finally(giveWay);
}

async function runOnce(file: string, blocks: Block[], options: RunOptions, onFree: () => void): Promise<PageOutcome> {
  const { pool, done } = await options.pool.lend();
  const run = new PageRun(blocks, { ...options, pool });
  const { verdicts, observations, rerun, typedAt } = run.page;
  try {
    run.bootAhead();
    for (const block of blocks) await run.runBlock(block);
    await run.finish(onFree);
    rerun.signal.throwIfAborted();
  } catch (cause) {
    // Whatever went wrong in an aborted run is of no account.
    rerun.signal.throwIfAborted();
    throw cause;
  } finally {
    run.dispose();
    await done();
  }
  const cacheable = !observations.some(({ what }) => what === 'untracked');
  const mistyped = [...typedAt].filter((prompt) => verdicts.hasFailed(prompt));
  const result = withInertExamples(verdicts.close(file, blocks), blocks, pool.runtime.otp.release);
  return { result, reads: readsOf(observations), cacheable, mistyped };
}
