import { ErlbookError } from '../results.ts';
import type { Runtime } from './environment.ts';
import { Vm } from './vm.ts';

const maxIdle = 4;

const isFresh = ({ used, isRoomy }: Vm): boolean => isRoomy && !used;

/** The VMs of one release. A VM serves one page at a time, and comes back only if it could be cleaned. */
export class Pool {
  readonly runtime: Runtime;
  /** Whether a page has needed a new VM. */
  hasGivenFresh = false;
  #all: Vm[] = [];
  #idle: Vm[] = [];
  #isClosed = false;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  /** The pool for one page, and the way to be done with it. In a sandbox, a page shares no VM and no loopback. */
  async lend(): Promise<{ pool: Pool; done: () => Promise<void> }> {
    const workspace = await this.runtime.workspace.forPage(this.runtime.codePath);
    if (workspace === this.runtime.workspace) return { pool: this, done: async () => {} };
    const pool = new Pool({ ...this.runtime, workspace });
    const done = (): Promise<void> => {
      pool.close();
      return workspace.close();
    };
    return { pool, done };
  }

  /** Boots VMs ahead of need, until so many are alive. */
  reserve(count: number): void {
    this.#all = this.#all.filter((vm) => vm.isAlive);
    while (this.#all.length < count) this.#idle.unshift(this.#boot(false));
  }

  /** Boots VMs ahead of need, until so many are waiting that `take(fresh)` would give. */
  warm(count: number, fresh = true): void {
    const waiting = this.#idle.filter((vm) => vm.isAlive && (!fresh || isFresh(vm))).length;
    for (let started = waiting; started < count; started++) this.#idle.unshift(this.#boot(fresh));
  }

  /** With `fresh`, a VM in which no page has run, and that has OTP's own limits. */
  take(fresh: boolean): Vm {
    this.hasGivenFresh ||= fresh;
    this.#idle = this.#idle.filter((vm) => vm.isAlive);
    const index = this.#idle.findLastIndex((vm) => !fresh || isFresh(vm));
    const [vm = this.#boot(fresh)] = index < 0 ? [] : this.#idle.splice(index, 1);
    return vm;
  }

  giveBack(vm: Vm): void {
    vm.used = true;
    this.#idle.push(vm);
    // Pages that need VMs of their own would otherwise make the pool grow without end.
    const used = this.#idle.filter((idle) => idle.used && idle.isAlive);
    if (used.length > maxIdle) used[0]?.stop();
  }

  close(): void {
    this.#isClosed = true;
    for (const vm of this.#all.splice(0)) vm.stop();
  }

  #boot(isRoomy: boolean): Vm {
    if (this.#isClosed) throw new ErlbookError('the run has ended.');
    const vm = new Vm(this.runtime, { isRoomy });
    this.#all = [...this.#all.filter((other) => other.isAlive), vm];
    return vm;
  }
}
