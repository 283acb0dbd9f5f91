import type { Block } from '../blocks/block.ts';
import type { Limits } from '../otp/limits.ts';
import type { Step } from '../otp/protocol.ts';
import { skipReason } from './conditions.ts';
import type { Context } from './context.ts';
import { Cluster } from './nodes/cluster.ts';
import { runOnNode } from './nodes/run-on-node.ts';
import { PageState, type RunOptions } from './page-state.ts';
import { runnerOf } from './parts/index.ts';
import { needsOwnVm } from './parts/start.ts';
import { Session } from './session.ts';
import { strayWarnings } from './strays.ts';

/** Below so many seconds, loading the compiler on a busy machine could use up an example's time. */
const tightTimeout = 5;
const warmUp: Step = { do: 'call', module: 'erlbook_modules', function: 'warm_up', argument: [] };

const maxAhead = 4;

const flagsIn = (block: Block): string[] =>
  block.parts.flatMap((part) => (part.kind === 'start' && needsOwnVm(part, block) ? part.input : []));

const usesPooledVm = (block: Block): boolean =>
  flagsIn(block).length === 0 && block.parts.some((part) => runnerOf(part).needsVm);

/** One run of a page, block by block. Its sessions stay open until it is finished or disposed of. */
export class PageRun {
  readonly page: PageState;
  readonly cluster: Cluster;
  /** By the `session` marker. */
  readonly #sessions = new Map<string | undefined, Session>();
  #current: Session | undefined;
  #hasReadSetupFile = false;

  constructor(blocks: Block[], options: RunOptions) {
    this.page = new PageState(blocks, options);
    this.cluster = new Cluster(this.page);
    const isTight = blocks.some(({ markers }) => (markers.timeout ?? options.limits.timeout) < tightTimeout);
    if (isTight) this.page.setup.push(warmUp);
    this.page.rerun.signal.addEventListener('abort', () => this.#stopVms());
  }

  /** Starts the VMs that the page is going to need, so that they boot while its first blocks run. */
  bootAhead(): void {
    const { blocks, options, flaggedVms } = this.page;
    const { otp, codePath } = options.pool.runtime;
    const running = blocks.filter(({ markers }) => !skipReason(markers, otp, codePath));
    this.cluster.bootAhead(running);
    const plain = running.map((block) => ({
      ...block,
      parts: block.parts.filter((part) => !this.cluster.nodeOf(part)),
    }));
    const sessions = new Set(plain.filter(usesPooledVm).map(({ markers }) => markers.session));
    // Where a second page needs new VMs, a third is likely to.
    const spare = options.isolate && sessions.size > 0 && options.pool.hasGivenFresh ? 1 : 0;
    if (!flaggedVms.hasColours) options.pool.warm(Math.min(sessions.size + spare, maxAhead), options.isolate);
    flaggedVms.expect(plain.flatMap(flagsIn));
  }

  /** Steps run in the order of the page, so one session's queue is emptied before another's fills. */
  async switchTo(name: string | undefined): Promise<Session> {
    const session = this.#sessions.get(name) ?? new Session(this.page);
    this.#sessions.set(name, session);
    if (session !== this.#current) await this.#current?.flush();
    this.#current = session;
    return session;
  }

  async runBlock(block: Block): Promise<void> {
    const { page, cluster } = this;
    const { pool } = page.options;
    const reason = skipReason(block.markers, pool.runtime.otp, pool.runtime.codePath) ?? block.excuse;
    if (reason) {
      page.verdicts.skip(block);
      for (const subject of block.parts.flatMap((part) => runnerOf(part).subject?.(part) ?? []))
        page.verdicts.record(block, subject, { status: 'skipped', reason });
      return;
    }
    for (const problem of strayWarnings(block)) page.verdicts.report(problem);
    if (block.parts.length === 0) return;

    const session = await this.switchTo(block.markers.session);
    const context = { block, session, page, limits: this.#limitsOf(block) };
    await this.#readSetupFile(context);
    if (block.markers.nodes) await session.flush();
    await cluster.startListed(block);
    for (const part of block.parts) {
      const node = cluster.nodeOf(part);
      if (node) await session.flush();
      await (node
        ? runOnNode(part, { ...context, session: node.session, node, cluster })
        : runnerOf(part).run(part, context));
    }
  }

  /** Runs what is queued, and closes the sessions. `onFree` is called before the last answers are judged. */
  async finish(onFree?: () => void): Promise<void> {
    await this.cluster.finish();
    const others = [...this.#sessions.values()].filter((session) => session !== this.#current);
    if (others.length > 0) await this.#current?.flush();
    for (const session of others) await session.close();
    await this.#current?.close(() => {
      this.page.terminal.close();
      onFree?.();
    });
  }

  /** Stops whatever still runs, and deletes the scratch folder. */
  dispose(): void {
    const { terminal, options, folder } = this.page;
    this.#stopVms();
    terminal.close();
    options.pool.runtime.workspace.remove(folder);
  }

  /** Before the first block that runs, the set-up file gives its definitions, and its expressions for every shell. */
  async #readSetupFile(context: Context): Promise<void> {
    const block = context.block.setupFile;
    if (!block || this.#hasReadSetupFile) return;
    this.#hasReadSetupFile = true;
    const own = { ...context, block, limits: this.#limitsOf(block) };
    for (const part of block.parts) {
      if (part.kind === 'prompt') this.page.shellSetup?.add({ prompt: part, block, limits: own.limits });
      else await runnerOf(part).run(part, own);
    }
  }

  #limitsOf({ markers }: Block): Limits {
    const { limits } = this.page.options;
    return { ...limits, timeout: markers.timeout ?? limits.timeout };
  }

  #stopVms(): void {
    for (const session of this.#sessions.values()) session.abandon();
    this.page.flaggedVms.close();
    this.cluster.dispose();
  }
}
