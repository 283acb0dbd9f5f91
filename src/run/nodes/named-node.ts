import { type Limits, tooMuchOutput } from '../../otp/limits.ts';
import type { Network } from '../../otp/network.ts';
import type { Lost } from '../../otp/protocol.ts';
import { Vm } from '../../otp/vm.ts';
import { type Place, warning } from '../../results.ts';
import { unhide } from '../hidden-names.ts';
import type { PageState } from '../page-state.ts';
import { Session } from '../session.ts';
import { Backlog } from './backlog.ts';
import { nodeFlags } from './node-flags.ts';
import type { TypedPrompt } from './typed-prompt.ts';

/** Booting and waiting for other nodes are no examples, and an example's timeout is not meant for them. */
export const forNodes = (limits: Limits): Limits => ({ ...limits, timeout: Math.max(limits.timeout, 60) });

/** One name on the page, through all the times that its node starts and halts. */
export class NamedNode {
  readonly name: string;
  readonly session: Session;
  readonly backlog = new Backlog();
  /** Those of its latest `$ erl` line. */
  flags = '';
  /** Where the page last showed its terminal, if it ever has. */
  terminal: Place | undefined;
  hasStarted = false;
  /** The prompt whose answer has not been taken yet. Until then, the node can be asked nothing. */
  typed: TypedPrompt | undefined;
  /** What is still to be done on it, in the order of the page. */
  readonly agenda: (() => Promise<void>)[] = [];

  readonly #page: PageState;
  readonly #network: Network;
  readonly #origin: Place;
  #vm: Vm | undefined;
  #ahead: { flags: string; vm: Vm } | undefined;
  #namesItself = false;
  /** What the VM calls itself, which has a host even where `name` has none. */
  #listedAs: string | undefined;

  constructor(name: string, origin: Place, page: PageState, network: Network) {
    this.name = name;
    this.#origin = origin;
    this.#page = page;
    this.#network = network;
    this.session = new Session(page, () => this.#takeVm());
  }

  get isRunning(): boolean {
    return this.#vm?.isAlive ?? false;
  }

  /** Boots a VM that no other node can find until this one starts. */
  bootAhead(written: string): void {
    const flags = nodeFlags(this.name, written);
    this.#ahead = { flags, vm: this.#boot(`-erlbook_unlisted ${flags}`) };
  }

  /** Gives the reason if it fails. With `namesItself`, an example is going to start the distribution. */
  async start(namesItself = false): Promise<Lost | undefined> {
    this.end();
    if (!/^[\w-]+(?:@|$)/.test(this.name))
      return { kind: 'lost', reason: 'before the @, a name can have only ASCII letters, digits, _ and -. Rename it' };
    this.#namesItself = namesItself;
    const { failure } = await this.session.start(this.flags, forNodes(this.#page.options.limits));
    this.#namesItself = false;
    return failure;
  }

  /** Collects its text, after waiting up to so long for some. Gives a value that changes while the node is at work. */
  async settle(isTyping: boolean, milliseconds = 0): Promise<number | undefined> {
    if (!this.isRunning || this.typed) return undefined;
    const { limits } = this.#page.options;
    const answer = await this.session.ask({ do: 'settle', milliseconds }, forNodes(limits));
    if (answer.kind === 'lost') return undefined;
    this.#listedAs = answer.node;
    const pieces = answer.pieces.map(({ source, text }) => ({ source, text: unhide(text) }));
    this.backlog.hear(pieces, !isTyping);
    if (answer.overflowed) this.#breach(tooMuchOutput(limits));
    return answer.activity;
  }

  /** Stops the node if it runs, and gives the last verdicts on what it printed. */
  end(): void {
    this.#vm?.stop();
    this.session.lastBlock = undefined;
    const line = this.backlog.close().trim().split('\n')[0]?.slice(0, 80);
    if (!line || !this.terminal) return;
    const message = `the node ${this.name} printed text that the page does not show: ${line}. Add it under a prompt of that node.`;
    this.#page.verdicts.report(warning(this.terminal, message));
  }

  dispose(): void {
    this.#vm?.stop();
    this.#ahead?.vm.stop();
  }

  #takeVm(): Vm {
    const flags = nodeFlags(this.name, this.flags, this.#namesItself);
    const isBooted = this.#ahead?.flags === flags;
    const vm = isBooted && this.#ahead ? this.#ahead.vm : this.#boot(flags);
    if (isBooted) this.#ahead = undefined;
    vm.onStop = () => this.#network.unlist(this.#listedAs ?? this.name);
    vm.onIdle = () => {
      if (this.typed?.isExcused) vm.restartClock();
      this.typed?.noteIdle();
    };
    // Another node's example can keep this one at work.
    vm.watchBetweenSteps(this.#page.options.limits, (reason) => this.#breach(reason));
    this.#page.noteUntracked();
    this.hasStarted = true;
    this.#vm = vm;
    return vm;
  }

  #boot(flags: string): Vm {
    return new Vm(this.#network.runtime, { folder: this.#page.folder, flags });
  }

  #breach(reason: string): void {
    const message = `the node ${this.name} was stopped, because ${reason}.`;
    this.#page.verdicts.report({ ...(this.terminal ?? this.#origin), severity: 'error', message });
    this.#vm?.stop(reason);
  }
}
