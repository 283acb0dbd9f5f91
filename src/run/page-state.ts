import type { Block } from '../blocks/block.ts';
import type { Limits } from '../otp/limits.ts';
import type { Pool } from '../otp/pool.ts';
import type { Step } from '../otp/protocol.ts';
import { Terminal } from '../otp/terminal.ts';
import type { Place } from '../results.ts';
import { demandsOf } from './conditions.ts';
import { Verdicts } from './verdicts.ts';

export interface RunOptions {
  pool: Pool;
  limits: Limits;
  /** Whether the page gets only VMs in which nothing has run. This defines its right verdicts. */
  isolate: boolean;
  /** Waits until the page may run, and gives the way to let the next one. */
  takeTurn?: () => Promise<() => void>;
  /** Tells the progress display that an example has begun. */
  onStart?: (place: Place, input: string) => void;
}

/** A function, record, macro or attribute that the page has given outside any module. */
export interface PageDefinition {
  label: string;
  place: Place;
  isReported: boolean;
}

/** Ends a run whose verdicts could be due to what it has reused. */
export class RunAgain extends Error {}

/** What the sessions of a page have in common, during one run of it. */
export class PageState {
  readonly blocks: Block[];
  readonly options: RunOptions;
  /** The scratch folder. */
  readonly folder: string;
  readonly terminal: Terminal;
  readonly verdicts: Verdicts;
  /** The steps that bring a VM up to date with the page's modules and definitions. */
  readonly setup: Step[] = [];
  /** By id, from 1. */
  readonly definitions: PageDefinition[] = [];
  readonly demands: ReturnType<typeof demandsOf>;
  hasReused = false;

  constructor(blocks: Block[], options: RunOptions) {
    const { runtime } = options.pool;
    this.blocks = blocks;
    this.options = options;
    this.folder = runtime.workspace.newFolder();
    this.terminal = new Terminal(runtime, this.folder);
    this.verdicts = new Verdicts(runtime.otp.release);
    this.demands = demandsOf(blocks);
  }

  defines(name: string, arity: number): boolean {
    return this.definitions.some(({ label }) => label === `${name}/${arity}`);
  }

  /** Told of an outcome that stands only if nothing was reused. */
  doubt(): void {
    if (this.hasReused) throw new RunAgain();
  }
}
