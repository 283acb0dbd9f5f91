import type { Block, Prompt } from '../blocks/block.ts';
import { hasNodes } from '../blocks/nodes.ts';
import type { PageResult } from '../results.ts';
import { withInertExamples } from './inert-examples.ts';
import { PageRun } from './page-run.ts';
import type { RunOptions } from './page-state.ts';
import { runnerOf } from './parts/index.ts';
import { type Reads, readsOf } from './reads.ts';

export type { Reads };

export interface PageOutcome {
  result: PageResult;
  reads: Reads;
  /** Whether `reads` is all that the result depends on. */
  cacheable: boolean;
  /** The prompts that failed after a program was given what seemed to be typed. */
  mistyped: Prompt[];
}

const failuresIn = ({ result }: PageOutcome): number =>
  result.examples.filter(({ status }) => status === 'failed').length;

/** Runs the examples of a page on one release, and again in new VMs if the shared ones may have made a difference. */
export async function runPage(file: string, blocks: Block[], options: RunOptions): Promise<PageOutcome> {
  const endTurn = await options.takeTurn?.();
  let hasTurn = true;
  const giveWay = (): void => {
    if (hasTurn) endTurn?.();
    hasTurn = false;
  };
  try {
    const runsOnce = hasNodes(blocks) || blocks.some(({ parts }) => parts.some((part) => runnerOf(part).runsOnce));
    const isolate = options.isolate || runsOnce;
    const outcome = await runOnce(file, blocks, { ...options, isolate }, giveWay);
    const takeTurn = hasTurn ? undefined : options.takeTurn;
    if (!outcome) return await runPage(file, blocks, { ...options, isolate: true, takeTurn });
    if (outcome.mistyped.length === 0 || options.unattended || runsOnce) return outcome;
    // What looked like typed text may be what the program prints at the end of its input.
    const other = await runPage(file, blocks, { ...options, isolate: true, takeTurn, unattended: outcome.mistyped });
    return failuresIn(other) < failuresIn(outcome) ? other : outcome;
  } finally {
    giveWay();
  }
}

/** Gives nothing if the page has to run again. That never happens with `isolate`. */
async function runOnce(
  file: string,
  blocks: Block[],
  options: RunOptions,
  onFree: () => void,
): Promise<PageOutcome | undefined> {
  const { pool, done } = await options.pool.lend();
  const run = new PageRun(blocks, { ...options, pool });
  const { verdicts, observations, rerun, typedAt } = run.page;
  try {
    run.bootAhead();
    for (const block of blocks) await run.runBlock(block);
    await run.finish(onFree);
    rerun.signal.throwIfAborted();
  } catch (cause) {
    if (rerun.signal.aborted) return undefined;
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
