import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { ErlbookError } from '../results.ts';
import { environment, type Runtime } from './environment.ts';
import { decodeTerm, encodeTerm } from './external-term.ts';
import { afterReading, type Limits, watchLimits } from './limits.ts';
import { PacketReader, packetOf } from './packets.ts';
import type { Answer, Idle, Keystrokes, Lost, Observation, Progress, Step, StepKind } from './protocol.ts';
import type { ProcessTree } from './workspace.ts';

export interface VmOptions {
  /** The folder to start in. */
  folder?: string;
  /** The author's start-up flags, as written for `sh`. */
  flags?: string;
  /** Whether it has OTP's own limit on processes. Cleaning up takes time in step with that limit. */
  isRoomy?: boolean;
}

export interface Job {
  step: Step;
  limits: Limits;
  onStart?: () => void;
  onProgress?: (progress: Progress) => void;
}

type Message = Answer | Observation | Progress | Idle | { kind: 'ready'; pid: number };

interface Batch {
  jobs: Job[];
  answers: Answer[];
  since: number;
  finish: () => void;
}

// One scheduler boots sooner, and interleaves processes the same way on every machine.
export const oneScheduler = ['+S', '1:1', '+sbwt', 'none', '+sbwtdcpu', 'none', '+sbwtdio', 'none'];

const bootLimits: Limits = { timeout: 60, maxOutput: 1, maxMemory: Number.POSITIVE_INFINITY };

/** One Erlang VM that runs erlbook_server. */
export class Vm {
  /** The file that takes its standard output and error. */
  readonly stdout: string;
  readonly isRoomy: boolean;
  readonly hasFlags: boolean;
  /** Whether a page has run in it. */
  used = false;
  onObservation: (observation: Observation) => void = () => {};
  onStop: () => void = () => {};
  onIdle: () => void = () => {};

  readonly #erl: string;
  readonly #tree: ProcessTree;
  readonly #pids: () => number[];
  readonly #wire: Writable;
  readonly #packets = new PacketReader();
  readonly #ready: Promise<Lost | undefined>;
  #announce: (failure?: Lost) => void = () => {};
  #batch: Batch | undefined;
  #lost: Lost | undefined;
  #pid: number | undefined;
  #unwatch = (): void => {};

  constructor(runtime: Runtime, { folder, flags, isRoomy = true }: VmOptions = {}) {
    const { otp, support, codePath, workspace } = runtime;
    const args = [
      ...(flags === undefined ? oneScheduler : []),
      ...(isRoomy ? [] : ['+P', '16384']),
      // The last folder after -pa is searched first.
      ...['+Bd', '-noinput', '-pa', ...codePath.toReversed(), support.server],
      ...(/(^|\s)-boot\s/.test(flags ?? '') ? [] : ['-boot', 'no_dot_erlang']),
      ...['-s', 'erlbook_server', '--'],
    ];
    this.#erl = otp.erl;
    this.hasFlags = flags !== undefined;
    this.isRoomy = isRoomy;
    this.stdout = workspace.newFile();
    const stdout = openSync(this.stdout, 'a');
    this.#tree = workspace.spawn('/bin/sh', ['-c', `exec "$0" "$@" ${flags ?? ''}`, otp.erl, ...args], {
      cwd: folder ?? workspace.newFolder(),
      env: environment(runtime),
      stdio: ['ignore', stdout, stdout, 'pipe', 'pipe'],
    });
    closeSync(stdout);
    // In a sandbox, the VM knows itself by another number.
    this.#pids = workspace.isSandbox ? this.#tree.pids : () => (this.#pid ? [this.#pid] : []);

    const { child } = this.#tree;
    this.#ready = new Promise((resolve) => {
      this.#announce = resolve;
    });
    // A write to a VM that has died is reported by its exit.
    this.#wire = (child.stdio[3] as Writable).on('error', () => {});
    (child.stdio[4] as Readable).on('data', (chunk: Buffer) => this.#receive(chunk)).on('error', () => {});
    child.on('error', (cause) => this.stop(`the VM did not start (${cause.message})`));
    child.on('exit', (code, signal) =>
      afterReading(() => this.stop(this.#lost?.reason ?? this.#causeOfDeath(code, signal))),
    );
  }

  get isAlive(): boolean {
    return this.#lost === undefined;
  }

  /** Whether nothing is on its standard output, where it would count against the next page's limit. */
  get isQuiet(): boolean {
    return statSync(this.stdout, { throwIfNoEntry: false })?.size === 0;
  }

  /** Waits for the boot. Gives the reason if it fails. */
  async started(limits: Limits): Promise<Lost | undefined> {
    const since = performance.now();
    const unwatch = watchLimits(
      () => this.#watched(limits, since),
      (reason) => this.stop(reason),
    );
    return this.#ready.finally(unwatch);
  }

  /** Watches its memory and output from now on, also while it has no step to run. */
  watchBetweenSteps(limits: Limits, onBreach: (reason: string) => void): void {
    const watched = this.#watched({ ...limits, timeout: Number.POSITIVE_INFINITY }, 0);
    if (this.isAlive) this.#unwatch = watchLimits(() => (this.#batch ? undefined : watched), onBreach);
  }

  /**
   * Runs steps in order, as soon as the VM has booted. There are fewer answers than steps if one is marked `last`,
   * or if the VM is lost.
   */
  async run(jobs: Job[]): Promise<Answer[]> {
    const answers = this.#lost ? [this.#lost] : await this.#send(jobs);
    // With flags of the author's, a failure to boot is the example's.
    if (this.#pid !== undefined || this.hasFlags) return answers;
    throw new ErlbookError(
      `${this.#erl} does not start: ${this.#lost?.reason}\nRun it by hand to see why, or name another with --erl.`,
    );
  }

  async #send(jobs: Job[]): Promise<Answer[]> {
    const answers: Answer[] = [];
    const unwatch = watchLimits(
      () => {
        const job = this.#batch?.jobs[this.#batch.answers.length];
        return job && this.#batch && this.#watched(this.#pid ? job.limits : bootLimits, this.#batch.since);
      },
      (reason) => this.stop(reason),
    );
    await new Promise<void>((finish) => {
      this.#batch = { jobs, answers, since: performance.now(), finish };
      this.#wire.write(packetOf(encodeTerm(jobs.map(({ step }) => step))));
      jobs[0]?.onStart?.();
    });
    unwatch();
    return answers;
  }

  async ask<Kind extends StepKind>(step: Step<Kind> & { do: Kind }, limits: Limits): Promise<Answer<Kind>> {
    const [answer] = await this.run([{ step: step as Step, limits }]);
    return answer as Answer<Kind>;
  }

  /** Passes a reader's keys to the command that its shell is running. */
  press(keys: Keystrokes): void {
    if (this.#batch) this.#wire.write(packetOf(encodeTerm(keys)));
  }

  /** Gives the running step its whole time limit again. */
  restartClock(): void {
    if (this.#batch) this.#batch.since = performance.now();
  }

  /** Kills the VM and whatever it has started. */
  stop(reason = 'the VM was stopped'): void {
    if (this.#lost) return;
    this.#lost = { kind: 'lost', reason };
    this.#unwatch();
    this.onStop();
    this.#tree.kill();
    for (const stream of this.#tree.child.stdio) stream?.destroy();
    this.#announce(this.#lost);
    this.#answer(this.#lost);
  }

  #watched(limits: Limits, since: number) {
    return { limits, since, stdout: this.stdout, pids: this.#pids };
  }

  #receive(chunk: Buffer): void {
    const messages = this.#packets.read(chunk).flatMap((packet) => decodeTerm(packet) as Message[]);
    // Even part of an answer shows that its step is over. An observation or progress does not.
    const hasAnswered =
      this.#packets.isInPacket ||
      messages.some(({ kind }) => !['observed', 'printed', 'reading', 'idle'].includes(kind));
    if (hasAnswered) this.restartClock();
    for (const message of messages) {
      if (message.kind === 'observed') {
        this.onObservation(message);
      } else if (message.kind === 'printed' || message.kind === 'reading') {
        this.#batch?.jobs[this.#batch.answers.length]?.onProgress?.(message);
      } else if (message.kind === 'idle') {
        this.onIdle();
      } else if (message.kind === 'ready') {
        this.#pid = message.pid;
        this.#announce();
      } else {
        this.#answer(message);
      }
    }
  }

  #answer(answer: Answer): void {
    const batch = this.#batch;
    if (!batch) return;
    const next = batch.jobs[batch.answers.push(answer)];
    if (next && answer.kind !== 'lost' && !('last' in answer && answer.last)) {
      next.onStart?.();
    } else {
      this.#batch = undefined;
      batch.finish();
    }
  }

  #causeOfDeath(code: number | null, signal: string | null): string {
    let lastWords = '';
    try {
      lastWords = readFileSync(this.stdout, 'utf8').trim().slice(-600);
    } catch {
      // An example has deleted the file.
    }
    if (lastWords.includes('atom_tab')) return 'it filled the atom table, which crashed the VM';
    const how = signal ? `was killed by ${signal}` : `halted with status ${code}`;
    return `the VM ${how}${lastWords && code !== 0 ? `: ${lastWords}` : ''}`;
  }
}
