import type { Block, Module, Prompt } from '../blocks/block.ts';
import { hasNodes } from '../blocks/nodes.ts';
import type { Limits } from '../otp/limits.ts';
import { Network } from '../otp/network.ts';
import type { Pool } from '../otp/pool.ts';
import type { Observation, Step } from '../otp/protocol.ts';
import { Terminal } from '../otp/terminal.ts';
import type { Vm } from '../otp/vm.ts';
import type { Place } from '../results.ts';
import { FlaggedVms } from './flagged-vms.ts';
import { type Attempt, Rerun } from './rerun.ts';
import { Verdicts } from './verdicts.ts';

export interface RunOptions extends Attempt {
  pool: Pool;
  limits: Limits;
  /** Waits until the page may run, and gives the way to let the next one. */
  takeTurn?: () => Promise<() => void>;
  /** Tells the progress display that an example has begun. */
  onStart?: (place: Place, input: string) => void;
  /** Is given each VM that a session takes. */
  onVm?: (vm: Vm) => void;
}

/** A function, record, macro or attribute that the page has given outside any module. */
export interface PageDefinition {
  label: string;
  place: Place;
  isReported: boolean;
}

/** The latest module of a name that the page has given. */
export interface PageModule {
  part: Module;
  /** As it was first compiled, with the blocks in which it goes on. */
  first: Module;
  /** The text that is in its file. */
  saved: string;
  /** How many of the blocks that may change its functions have been dealt with. */
  revisionsSeen: number;
}

/** A prompt that every new shell runs first. */
export interface ShellSetup {
  prompt: Prompt;
  block: Block;
  limits: Limits;
}

/** What the sessions of a page have in common, during one run of it. */
export class PageState {
  readonly blocks: Block[];
  readonly options: RunOptions;
  /** The scratch folder. */
  readonly folder: string;
  /** Only for a page that has named nodes. */
  readonly network: Network | undefined;
  readonly terminal: Terminal;
  readonly flaggedVms: FlaggedVms;
  readonly verdicts: Verdicts;
  /** The steps that bring a VM up to date with the page's modules and definitions. */
  readonly setup: Step[] = [];
  /** By id, from 1. */
  readonly definitions: PageDefinition[] = [];
  readonly modules = new Map<string, PageModule>();
  /** The blocks in which a module goes on. */
  readonly blocksInModules = new Set<Block>();
  /** Only for a page that has the marker `setup`. It grows as the page runs. */
  readonly shellSetup: Set<ShellSetup> | undefined;
  /** The prompts at which a program was given typed text. */
  readonly typedAt = new Set<Prompt>();
  readonly observations: Observation[] = [];
  readonly rerun = new Rerun();

  constructor(blocks: Block[], options: RunOptions) {
    const { runtime } = options.pool;
    this.blocks = blocks;
    this.options = options;
    this.folder = runtime.workspace.newFolder();
    this.network = hasNodes(blocks) ? new Network(runtime) : undefined;
    this.terminal = new Terminal(this.network?.runtime ?? runtime, this.folder);
    this.flaggedVms = new FlaggedVms(
      runtime,
      this.folder,
      blocks.some(({ markers }) => markers.terminal),
    );
    this.shellSetup = blocks.some(({ markers }) => markers.setup) ? new Set() : undefined;
    this.verdicts = new Verdicts(runtime.otp.release, (outcome) => this.rerun.noteOutcome(outcome));
  }

  defines(name: string, arity: number): boolean {
    return this.definitions.some(({ label }) => label === `${name}/${arity}`);
  }

  /** Gives a VM for a session: one with the author's flags or a colour terminal, or else one from the pool. */
  takeVm(flags: string | undefined): Vm {
    const { pool, isolate } = this.options;
    const vm = flags === undefined && !this.flaggedVms.hasColours ? pool.take(isolate) : this.flaggedVms.take(flags);
    // Flags can make a VM read anything before erlbook's code runs in it.
    if (flags !== undefined) this.noteUntracked();
    this.rerun.noteVm(vm);
    this.options.onVm?.(vm);
    vm.onObservation = (observation) => {
      this.observations.push(observation);
      this.rerun.noteObservation(observation);
    };
    return vm;
  }

  /** Notes that the page has run something whose reads cannot be known. */
  noteUntracked(): void {
    this.observations.push({ kind: 'observed', what: 'untracked' });
  }
}
