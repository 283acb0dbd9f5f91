import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Block } from '../blocks/block.ts';
import { Identities } from '../match/identities.ts';
import { type Limits, megabyte } from '../otp/limits.ts';
import type { Answer, Keystrokes, Lost, Step, StepKind } from '../otp/protocol.ts';
import type { Job, Vm } from '../otp/vm.ts';
import type { PageState } from './page-state.ts';

export interface Task<Kind extends StepKind = StepKind> extends Job {
  step: Step<Kind> & Step;
  settle: (answer: Answer<Kind>) => void | Promise<void>;
  /** Runs before any answer of the batch is settled. */
  onArrival?: (answer: Answer<Kind>) => Promise<void>;
}

/** A batch that ends early is sent again, so long ones would cost more than they save. */
const batchSize = 200;

/** erlbook's own steps are no examples, and a short timeout is not meant for them. */
const forUpkeep = (limits: Limits): Limits => ({ ...limits, timeout: Math.max(limits.timeout, 10) });

/** A new VM has no processes in a module's old version, and may be past the prompt that loads the new one. */
const forNewVm = (step: Step): Step => (step.do === 'load' ? { ...step, reloadedOn: undefined } : step);

const shutDown = { do: 'call', module: 'erlbook_isolation', function: 'shut_down', argument: [] } as const;

/** One shell at a time, in a VM of its own, so that nothing that happens to another session can touch it. */
export class Session {
  /** The pids, references and ports of the present shell. */
  identities: Identities;
  /** The last block that typed into it. */
  lastBlock: Block | undefined;
  /** The number on the page of the present shell's last prompt. */
  lastNumber = 0;
  /** Whether the present shell has yet to run the page's set-up. It is up to date once the queue is empty. */
  isShellNew = true;

  readonly #page: PageState;
  readonly #bootNode: (() => Vm) | undefined;
  #vm: Vm | undefined;
  #flags: string | undefined;
  /** How many steps of the page's setup the VM has taken, or -1 before it has entered the page. */
  #caughtUp = -1;
  #queue: Task[] = [];

  /** With `bootNode`, it is the shell of a named node, whose VMs that gives. */
  constructor(page: PageState, bootNode?: () => Vm) {
    this.#page = page;
    this.#bootNode = bootNode;
    this.identities = new Identities(bootNode !== undefined);
  }

  get hasFlags(): boolean {
    return this.#flags !== undefined || this.#bootNode !== undefined;
  }

  /** Steps are queued and sent in batches, as a round trip costs more than most prompts. */
  enqueue<Kind extends StepKind>(task: Task<Kind> & { step: { do: Kind } }): void {
    this.#queue.push(task as unknown as Task);
  }

  async flush(): Promise<void> {
    const { rerun } = this.#page;
    rerun.signal.throwIfAborted();
    // A VM that is gone needs no leaving.
    while (this.#queue.length > 0 && (this.#vm || this.#queue[0]?.step.do !== 'leave')) {
      const vm = this.#vm ?? this.#boot();
      const preamble = this.#preamble(vm);
      const tasks = this.#queue.slice(0, batchSize);
      const all = await vm.run([...preamble, ...tasks]);
      if (all.at(-1)?.kind === 'lost') rerun.noteLostVm();
      rerun.signal.throwIfAborted();
      // If the VM is lost on the way, the first task takes the blame.
      const answers = all.length > preamble.length ? all.slice(preamble.length) : all.slice(-1);
      this.#queue.splice(0, answers.length);
      for (const [index, answer] of answers.entries())
        if (tasks[index]?.onArrival) await tasks[index].onArrival(answer);
      for (const [index, answer] of answers.entries()) await tasks[index]?.settle(answer);
      rerun.signal.throwIfAborted();
      if (!vm.isAlive) this.#forgetVm();
    }
  }

  /** Runs one step now, after those that wait. */
  async ask<Kind extends StepKind>(step: Step<Kind> & { do: Kind }, limits: Limits): Promise<Answer<Kind>> {
    const answered = new Promise<Answer<Kind>>((settle) =>
      this.#queue.push({ step, limits, settle } as unknown as Task),
    );
    await this.flush();
    return answered;
  }

  /** Notes a step that this VM has taken, and that any other VM of the page must take too. */
  share(step: Step): void {
    this.#caughtUp = this.#page.setup.push(step);
  }

  async listen(milliseconds: number, limits: Limits): Promise<Answer<'listen'>> {
    const lost: Lost = { kind: 'lost', reason: 'the VM was stopped' };
    return this.#vm?.ask({ do: 'listen', milliseconds }, { ...limits, timeout: limits.timeout + 1 }) ?? lost;
  }

  press(keys: Keystrokes): void {
    this.#vm?.press(keys);
  }

  /** Gives up the VM. The next step gets another, and a new shell. */
  abandon(): void {
    this.#vm?.stop();
  }

  /** Starts a new shell, without the old one's processes, names and tables. */
  async newShell(): Promise<void> {
    if (this.hasFlags) return this.close();
    this.lastNumber = 0;
    if (this.#isIdle) return;
    this.enqueue<'restart'>({
      step: { do: 'restart' },
      limits: forUpkeep(this.#page.options.limits),
      settle: (answer) => {
        this.#forgetShell();
        if (answer.kind === 'cleaned') this.#page.verdicts.reportUnshown(answer.text);
        if (answer.kind === 'cleaned' && !answer.clean) this.abandon();
      },
    });
  }

  /** Starts a VM with the author's flags. Gives the file that holds what it printed, or why it did not start. */
  async start(flags: string, limits: Limits): Promise<{ stdout: string; failure: Lost | undefined }> {
    await this.close();
    this.#flags = flags;
    const vm = this.#boot();
    const failure = await vm.started(limits);
    if (failure) this.#forgetVm();
    return { stdout: vm.stdout, failure };
  }

  /** Ends the shell as `init:stop/0` does, so that what applications keep on disk is there for the next one. */
  async stop(): Promise<void> {
    if (this.#bootNode) await this.#shutDown();
    await this.close(undefined, true);
  }

  /** Ends the shell, and gives the VM back if it can be cleaned. `onFree` is called before the last answers are judged. */
  async close(onFree = (): void => {}, isOrderly = false): Promise<void> {
    const { options, verdicts } = this.#page;
    const { pool, limits } = options;
    // Other nodes must see a node go down, and not its processes being killed one by one.
    if (this.#bootNode) this.abandon();
    if (this.#isIdle || this.#bootNode) return this.#reset();
    this.enqueue<'leave'>({
      step: { do: 'leave' },
      limits: forUpkeep(limits),
      onArrival: async (answer) => {
        if (answer.kind === 'lost' || !this.#vm) return;
        if (isOrderly && !answer.clean) await this.#shutDown();
        if (answer.clean && !this.#vm.hasFlags && this.#vm.isQuiet) pool.giveBack(this.#vm);
        else this.#vm.stop();
        this.#vm = undefined;
        onFree();
        // The next page gets the VM going while this one is judged.
        await nextTurn();
      },
      settle: (answer) => verdicts.reportUnshown(answer.kind === 'cleaned' ? answer.text : ''),
    });
    await this.flush();
    this.#reset();
  }

  get #isIdle(): boolean {
    return !this.#vm && this.#queue.length === 0;
  }

  async #shutDown(): Promise<void> {
    const answer = await this.#vm?.ask<'call'>(shutDown, forUpkeep(this.#page.options.limits));
    if (answer?.kind === 'lost') this.#page.rerun.noteLostVm();
  }

  #reset(): void {
    this.lastNumber = 0;
    this.#queue = [];
    this.#flags = undefined;
    this.#forgetVm();
  }

  #boot(): Vm {
    this.#vm = this.#bootNode?.() ?? this.#page.takeVm(this.#flags);
    return this.#vm;
  }

  #preamble({ stdout, used }: Vm): Job[] {
    const { folder, options, setup } = this.#page;
    const { limits } = options;
    const enter: Step = {
      do: 'enter',
      folder,
      stdout,
      used,
      haltsOnHistory: true,
      observed: !this.hasFlags,
      maxOutput: limits.maxOutput * megabyte,
    };
    const entry: Step[] = this.#bootNode ? [enter, { do: 'join' }] : [enter];
    const steps = this.#caughtUp < 0 ? [...entry, ...setup.map(forNewVm)] : setup.slice(this.#caughtUp);
    this.#caughtUp = setup.length;
    return steps.map((step) => ({ step, limits: forUpkeep(limits) }));
  }

  #forgetVm(): void {
    this.#vm = undefined;
    this.#caughtUp = -1;
    this.#forgetShell();
  }

  #forgetShell(): void {
    this.identities = new Identities(this.#bootNode !== undefined);
    this.isShellNew = true;
  }
}
