import type { Block } from '../blocks/block.ts';
import type { ExampleResult, PageResult } from '../results.ts';
import { PageRun } from './page-run.ts';
import { type PageState, RunAgain, type RunOptions } from './page-state.ts';

/** What a page has read outside its scratch folder, OTP and the code path. */
export interface Reads {
  /** Absolute paths of files and folders, also of those that are missing. */
  files: string[];
  variables: string[] | 'all';
}

export interface PageOutcome {
  result: PageResult;
  reads: Reads;
  /** Whether `reads` is all that the result depends on. */
  cacheable: boolean;
}

/** What running out of processes looks like. The shell and the server need some too. */
const signsOfCrowding = /system.limit|Too many processes|killed the shell/;

/** Whether a failure could be the VM's doing: by the atoms that it has seen, which order map keys, or by its room. */
const isDoubtful = ({ status, actual, reason }: ExampleResult, { hasReused }: PageState): boolean =>
  status === 'failed' && (hasReused || signsOfCrowding.test(`${actual} ${reason}`));

async function runOnce(file: string, blocks: Block[], options: RunOptions): Promise<PageOutcome> {
  const endTurn = await options.takeTurn?.();
  const run = new PageRun(blocks, options);
  try {
    for (const block of blocks) await run.runBlock(block);
    await run.finish(endTurn);
  } finally {
    run.dispose();
    endTurn?.();
  }
  const result = run.page.verdicts.close(file, blocks);
  if (!options.isolate && result.examples.some((example) => isDoubtful(example, run.page))) throw new RunAgain();
  return { result, reads: { files: [], variables: 'all' }, cacheable: true };
}

/** Runs the examples of a page on one release. Only a failure in a new VM stands. */
export async function runPage(file: string, blocks: Block[], options: RunOptions): Promise<PageOutcome> {
  try {
    return await runOnce(file, blocks, options);
  } catch (cause) {
    if (!(cause instanceof RunAgain)) throw cause;
    return runOnce(file, blocks, { ...options, isolate: true });
  }
}
