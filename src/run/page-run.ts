import type { Block, Part, Prompt, Start } from '../blocks/block.ts';
import { lineFinder } from '../erlang/forms.ts';
import { findStray } from '../erlang/strays.ts';
import type { Limits } from '../otp/limits.ts';
import type { Pool } from '../otp/pool.ts';
import type { Step } from '../otp/protocol.ts';
import { Terminal } from '../otp/terminal.ts';
import { type ExampleResult, type PageResult, type Place, warning } from '../results.ts';
import type { Beams } from './beams.ts';
import { runCommand, startWithFlags } from './commands.ts';
import { demandsOf, skipReason } from './conditions.ts';
import type { Context } from './context.ts';
import { DefinitionList } from './definitions.ts';
import { saveFile } from './files.ts';
import { Ledger } from './ledger.ts';
import { compileModule, moduleSubject } from './modules.ts';
import { farewellOf, judgeFarewell, typePrompt } from './prompts.ts';
import { Session, type Stage } from './session.ts';

export interface RunOptions {
  pool: Pool;
  limits: Limits;
  beams?: Beams;
  /** Waits until the page may run, and gives the way to let the next one. */
  takeTurn?: () => Promise<() => void>;
  onStart?: (place: Place, input: string) => void;
}

/** A session, and where the page has got to in it. */
interface Seat {
  session: Session;
  lastNumber: number;
  /** The last block that typed into it. */
  lastBlock?: Block;
}

/** Below so many seconds, loading the compiler on a busy machine could use up an example's time. */
const tightTimeout = 5;
const warmUp: Step = { do: 'call', module: 'erlbook_modules', function: 'warm_up', argument: [] };

/** Ends a run whose verdicts could be due to what it has reused. */
class RunAgain extends Error {}

/** One run of a page, from top to bottom. */
class PageRun {
  hasReused = false;

  readonly #blocks: Block[];
  readonly #options: RunOptions;
  readonly #stage: Stage;
  readonly #ledger: Ledger;
  readonly #terminal: Terminal;
  readonly #definitions = new DefinitionList();
  readonly #seats = new Map<string | undefined, Seat>();
  #current: Seat | undefined;

  constructor(blocks: Block[], options: RunOptions, fresh: boolean) {
    const { runtime } = options.pool;
    const demands = demandsOf(blocks);
    this.#blocks = blocks;
    this.#options = options;
    this.#ledger = new Ledger(runtime.otp.release);
    this.#stage = {
      ...options,
      ...demands,
      fresh: fresh || demands.fresh,
      folder: runtime.workspace.newFolder(),
      setup: blocks.some(({ markers }) => (markers.timeout ?? options.limits.timeout) < tightTimeout) ? [warmUp] : [],
      onReuse: () => {
        this.hasReused = true;
      },
      onDoubt: () => {
        if (this.hasReused) throw new RunAgain();
      },
      onLateText: (text) => this.#ledger.reportUnshown(text),
    };
    this.#terminal = new Terminal(runtime, this.#stage.folder);
  }

  async run(file: string): Promise<PageResult> {
    const endTurn = await this.#options.takeTurn?.();
    try {
      for (const block of this.#blocks) await this.#runBlock(block);
      const others = [...this.#seats.values()].filter((seat) => seat !== this.#current);
      if (others.length > 0) await this.#current?.session.flush();
      for (const { session } of others) await session.close();
      await this.#current?.session.close(() => {
        this.#terminal.close();
        endTurn?.();
      });
    } finally {
      for (const { session } of this.#seats.values()) session.abandon();
      this.#terminal.close();
      endTurn?.();
      this.#options.pool.runtime.workspace.remove(this.#stage.folder);
    }
    return this.#ledger.close(file, this.#blocks);
  }

  async #runBlock(block: Block): Promise<void> {
    const { otp, codePath } = this.#options.pool.runtime;
    const reason = skipReason(block.markers, otp, codePath);
    if (reason) {
      this.#skip(block, block.parts, reason);
      return;
    }
    this.#warnOfUnread(block);
    if (block.parts.length === 0) return;

    const seat = this.#seats.get(block.markers.session) ?? { session: new Session(this.#stage), lastNumber: 0 };
    this.#seats.set(block.markers.session, seat);
    // Steps run in the order of the page, so one session's queue is emptied before another's fills.
    if (seat !== this.#current) await this.#current?.session.flush();
    this.#current = seat;

    const { limits, onStart = () => {} } = this.#options;
    const timeout = block.markers.timeout ?? limits.timeout;
    const context = {
      block,
      session: seat.session,
      stage: this.#stage,
      ledger: this.#ledger,
      limits: { ...limits, timeout },
      onStart,
    };
    for (const part of block.parts) await this.#runPart(part, seat, context);
  }

  async #runPart(part: Part, seat: Seat, context: Context): Promise<void> {
    switch (part.kind) {
      case 'module':
        return compileModule(part, this.#blocks, context);
      case 'definitions':
        return this.#definitions.add(part, context);
      case 'start':
        return this.#start(part, seat, context);
      case 'prompt':
        return this.#prompt(part, seat, context);
      case 'file':
        await seat.session.flush();
        return saveFile(part, context);
      case 'command':
        await seat.session.flush();
        return runCommand(part, this.#terminal, context);
    }
  }

  async #start(start: Start, seat: Seat, context: Context): Promise<void> {
    const { block } = context;
    const isFollowed = block.parts.some((part) => part.kind === 'prompt' && part.index > start.index && !part.node);
    if (start.input !== '' && (isFollowed || start.expected.length > 0)) {
      await startWithFlags(start, context);
    } else {
      if (start.expected.length > 0) this.#ledger.report(unread(block.placeOf(start.expectedIndex)));
      // At the top of a block it is decoration, and the first prompt's number decides.
      if (seat.lastBlock !== block) return;
      await this.#newShell(seat);
    }
    seat.lastBlock = block;
    seat.lastNumber = 0;
  }

  async #prompt(prompt: Prompt, seat: Seat, context: Context): Promise<void> {
    const { block } = context;
    const excuse = prompt.node
      ? `it is typed on the node ${prompt.node}, and erlbook runs no named nodes`
      : prompt.excuse;
    if (excuse) {
      this.#skip(block, [prompt], excuse);
      return;
    }
    const { lastBlock } = seat;
    const continues = lastBlock === block || lastBlock?.markers.hidden || block.markers.session !== undefined;
    if (lastBlock && (lastBlock.entry !== block.entry || (prompt.number === 1 && !continues)))
      await this.#newShell(seat);
    seat.lastBlock = block;
    seat.lastNumber = prompt.number ?? seat.lastNumber + 1;

    const farewell = farewellOf(prompt);
    if (farewell && (prompt.input.includes(':') || !this.#definitions.defines(farewell, 0))) {
      await seat.session.close();
      this.#ledger.record(block, prompt, judgeFarewell(farewell, prompt));
      seat.lastNumber = 0;
    } else {
      typePrompt(prompt, seat.lastNumber, context);
    }
  }

  async #newShell(seat: Seat): Promise<void> {
    if (seat.session.hasFlags) await seat.session.close();
    else seat.session.restart();
    seat.lastNumber = 0;
  }

  #skip(block: Block, parts: Part[], reason: string): void {
    for (const part of parts) {
      const subject =
        part.kind === 'module'
          ? moduleSubject(part)
          : part.kind === 'prompt' || part.kind === 'command'
            ? part
            : undefined;
      if (subject) this.#ledger.record(block, subject, { status: 'skipped', reason });
    }
  }

  #warnOfUnread(block: Block): void {
    const part = block.parts.find((candidate) => candidate.kind === 'unread');
    if (part) this.#ledger.report(unread(block.placeOf(part.index)));
    if (block.language !== 'erlang') return;

    const typed = block.parts.filter((candidate) => candidate.kind === 'prompt');
    const isExcerpt = block.parts.length === 0 && !block.lines.some((line) => /->|^\s*-\w/.test(line));
    const whole = { index: 0, input: block.lines.slice(0, typed[0]?.index).join('\n') };
    for (const { index, input } of isExcerpt ? [] : [whole, ...typed]) {
      const stray = findStray(input);
      if (stray) this.#ledger.report(warning(block.placeOf(index + lineFinder(input)(stray.offset)), stray.message));
    }
  }
}

const unread = (place: Place) =>
  warning(place, 'this text is under no prompt, so it is not checked. Move it out of the block, or make it a comment.');

/** What running out of processes looks like. The shell and the server need some too. */
const signsOfCrowding = /system.limit|Too many processes|killed the shell/;

/** Whether a failure could be the VM's doing: by the atoms that it has seen, which order map keys, or by its room. */
const isDoubtful = ({ status, actual, reason }: ExampleResult, { hasReused }: PageRun): boolean =>
  status === 'failed' && (hasReused || signsOfCrowding.test(`${actual} ${reason}`));

/** Runs the examples of a page on one release. Only a failure in a new VM, with all modules compiled in it, stands. */
export async function runPage(file: string, blocks: Block[], options: RunOptions): Promise<PageResult> {
  const first = new PageRun(blocks, options, false);
  try {
    const result = await first.run(file);
    if (!result.examples.some((example) => isDoubtful(example, first))) return result;
  } catch (cause) {
    if (!(cause instanceof RunAgain)) throw cause;
  }
  return new PageRun(blocks, options, true).run(file);
}
