import type { Block } from '../../blocks/block.ts';
import { isPrompt } from '../../blocks/nodes.ts';
import type { Otp } from '../../otp/otp.ts';
import { Pool } from '../../otp/pool.ts';
import type { Vm } from '../../otp/vm.ts';
import { limitsOf } from '../../pipeline/options.ts';
import type { Project } from '../../pipeline/project.ts';
import type { PageResult } from '../../results.ts';
import { PageRun } from '../../run/page-run.ts';
import { Terminal } from './terminal.ts';

/** A run of a page for a reader. It shares no VM and no folder with the checks, and its verdicts are not kept. */
export class Replay {
  /** Those that have run. */
  blocks: Block[] = [];
  #run: PageRun | undefined;
  #release = async (): Promise<void> => {};
  #isCancelled = false;

  /** Runs the page up to the end of a block. Gives the terminals that it has there, with the block's own first. */
  async upTo(block: Block, page: Block[], project: Project, end: (reason: string) => void): Promise<Terminal[]> {
    const run = await this.#start(page, project, end);
    const { limits } = run.page.options;
    this.blocks = page.slice(0, page.indexOf(block) + 1);
    run.page.setup.push({ do: 'echo' });
    run.cluster.bootAhead(this.blocks.filter(({ excuse }) => !excuse));
    for (const each of this.blocks) await run.runBlock(each);
    await run.cluster.catchUp();
    const session = await run.switchTo(block.markers.session);
    await session.flush();

    const own = run.cluster.nodeOf(block.parts.findLast(isPrompt));
    const others = run.cluster.nodes.filter((node) => node !== own && node.isRunning);
    const context = { block, page: run.page, limits: { ...limits, timeout: block.markers.timeout ?? limits.timeout } };
    const terminals = [own, ...others].map(
      (node) => new Terminal({ ...context, session: node?.session ?? session }, node),
    );
    // What the page's own examples have left unread is not for the reader.
    for (const terminal of terminals) await terminal.listen();
    return terminals;
  }

  /** Runs a whole page, as a check would. */
  async whole(file: string, page: Block[], project: Project): Promise<PageResult> {
    const run = await this.#start(page, project);
    run.bootAhead();
    for (const block of page) await run.runBlock(block);
    await run.finish();
    return run.page.verdicts.close(file, page);
  }

  /** Stops all that runs, so that the work in hand fails soon. */
  cancel(): void {
    this.#isCancelled = true;
    this.#run?.page.rerun.cancel();
    this.#run?.page.terminal.close();
  }

  async close(): Promise<void> {
    this.#run?.dispose();
    await this.#release();
  }

  /** `end` is called if a VM breaks a limit between two steps. */
  async #start(page: Block[], project: Project, end?: (reason: string) => void): Promise<PageRun> {
    const { releases } = project;
    const [otp] = await releases.otps();
    const lent = await (await releases.pool(otp as Otp)).lend();
    const pool = new Pool(lent.pool.runtime);
    this.#release = () => {
      pool.close();
      return lent.done();
    };
    if (this.#isCancelled) throw new Error('The shell has ended.');

    const limits = limitsOf(project);
    const onVm =
      end && ((vm: Vm) => vm.watchBetweenSteps(limits, (reason) => end(`The shell ended, because ${reason}.`)));
    this.#run = new PageRun(page, { pool, limits, isolate: true, onVm });
    return this.#run;
  }
}
