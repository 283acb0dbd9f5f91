import type { Runtime } from '../otp/environment.ts';
import { oneScheduler, Vm } from '../otp/vm.ts';

/** The flags with which `erl` reads files, runs code or takes a name while it boots. */
const activeFlags = new Set(
  `-args_file -boot -boot_var -config -configfd -path -pa -pz -eval -run -s -S -make -compile -env -kernel -stdlib
   -name -sname -remsh -user -loader -detached -heart`.split(/\s+/),
);

/** Whether a VM with these flags boots the same, whatever the page has done by then. */
export const isSelfContained = (flags: string): boolean =>
  flags.split(/\s+/).every((word) => /^[\w+:.,=-]*$/.test(word) && !activeFlags.has(word));

/** A VM looks its terminal up only once, so `os:putenv/2` would come too late. */
const colourTerminal = "-env TERM xterm-256color -env NO_COLOR ''";

/** The VMs of a page's `$ erl FLAGS` lines. The next one boots ahead of time where that can make no difference. */
export class FlaggedVms {
  /** Whether the page needs a colour terminal, which no VM of the pool has. */
  readonly hasColours: boolean;
  readonly #runtime: Runtime;
  readonly #folder: string;
  #upcoming: string[] = [];
  #next: { flags: string; vm: Vm } | undefined;

  constructor(runtime: Runtime, folder: string, hasColours: boolean) {
    this.hasColours = hasColours;
    this.#runtime = runtime;
    this.#folder = folder;
  }

  /** Takes the flags of all such lines, in order. */
  expect(flags: string[]): void {
    this.#upcoming = flags.filter(isSelfContained);
    this.#bootNext();
  }

  take(flags = oneScheduler.join(' ')): Vm {
    if (this.#next?.flags !== flags) return this.#boot(flags);
    const { vm } = this.#next;
    this.#bootNext();
    return vm;
  }

  close(): void {
    this.#next?.vm.stop();
  }

  #bootNext(): void {
    const flags = this.#upcoming.shift();
    this.#next = flags === undefined ? undefined : { flags, vm: this.#boot(flags) };
  }

  #boot(flags: string): Vm {
    return new Vm(this.#runtime, {
      folder: this.#folder,
      flags: this.hasColours ? `${colourTerminal} ${flags}` : flags,
    });
  }
}
