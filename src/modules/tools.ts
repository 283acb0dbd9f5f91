import type { Runtime } from '../otp/environment.ts';
import type { Limits } from '../otp/limits.ts';
import { Vm } from '../otp/vm.ts';
import { ErlbookError } from '../results.ts';
import type { BuildPaths } from './finding/layout.ts';
import type { Beam, Compilation, Source } from './wire.ts';

const limits: Limits = { timeout: 300, maxOutput: 10, maxMemory: 4096 };

/** OTP's preprocessor and compiler, in a VM of their own that boots at the first question. Ask one at a time. */
export class Tools {
  readonly #runtime: () => Promise<Runtime>;
  #vm: Vm | undefined;

  constructor(runtime: () => Promise<Runtime>) {
    this.#runtime = runtime;
  }

  readSource(file: string, paths: BuildPaths): Promise<Source> {
    return this.#call('erlbook_doc', 'source', { file, ...paths });
  }

  readBeam(file: string, chunkFile: string): Promise<Beam> {
    return this.#call('erlbook_doc', 'beam', { file, chunkFile });
  }

  /** Puts the module off if its parse transform is among the `awaited`. `beams` are there for it to use. */
  compile(file: string, paths: BuildPaths, awaited: string[], beams: Map<string, Buffer>): Promise<Compilation> {
    const provided = [...beams].map(([name, beam]) => ({ name, beam }));
    return this.#call('erlbook_doc_compile', 'source', { file, ...paths, awaited, beams: provided });
  }

  /** Stops the VM. The next question boots a new one. */
  stop(): void {
    this.#vm?.stop();
  }

  async #boot(): Promise<Vm> {
    const runtime = await this.#runtime();
    const vm = new Vm({ ...runtime, codePath: [] });
    await vm.ask({ do: 'call', module: 'erlbook_doc', function: 'add_paths', argument: runtime.codePath }, limits);
    return vm;
  }

  async #call<Value>(module: string, name: string, argument: { file: string; [key: string]: unknown }): Promise<Value> {
    if (!this.#vm?.isAlive) this.#vm = await this.#boot();
    const answer = await this.#vm.ask({ do: 'call', module, function: name, argument }, limits);
    if (answer.kind === 'returned') return answer.value as Value;
    const [cause] = (answer.kind === 'lost' ? answer.reason : answer.message).split('\n');
    const message = `OTP's tools failed on this module (${cause}). Check that it compiles, or leave it out of "modules".`;
    throw new ErlbookError(message, { file: argument.file, line: 1 });
  }
}
