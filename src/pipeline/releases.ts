import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../book/settings.ts';
import { digest } from '../installation.ts';
import { codePathDigest, expandCodePath, librariesPath } from '../otp/code-path.ts';
import type { Runtime } from '../otp/environment.ts';
import { findOtps } from '../otp/find-otp.ts';
import { applicationFolders, type Otp } from '../otp/otp.ts';
import { Pool } from '../otp/pool.ts';
import { prepareSupport, supportDigest } from '../otp/support.ts';
import { Workspace } from '../otp/workspace.ts';
import type { Library } from './library.ts';
import type { Options } from './options.ts';

/** The Erlang releases of a run. Nothing is started until a page needs it, so a cached run boots no VM. */
export class Releases {
  readonly #settings: Settings;
  readonly #options: Options;
  readonly #pools = new Map<Otp, Promise<Pool>>();
  readonly #libraries = new Map<Otp, Library>();
  readonly codePath: string[];
  /** The patterns of the modules that examples can call: those of the settings, and any that have been read. */
  readonly modules: Set<string>;
  #otps: Promise<Otp[]> | undefined;
  #workspace: Workspace | undefined;

  constructor(settings: Settings, options: Options) {
    this.#settings = settings;
    this.#options = options;
    this.codePath = expandCodePath(settings.codePath, settings.root);
    this.modules = new Set(settings.modules);
  }

  notify = (message: string): void => this.#options.observer?.notice?.(message);

  otps(): Promise<Otp[]> {
    this.#otps ??= findOtps(this.#options.erl ?? [], this.#settings.erl, this.notify);
    return this.#otps;
  }

  async runtime(otp: Otp): Promise<Runtime> {
    const support = await prepareSupport(otp);
    this.#workspace ??= new Workspace();
    return { otp, support, codePath: this.codePath, workspace: this.#workspace };
  }

  pool(otp: Otp): Promise<Pool> {
    const pool = this.#pools.get(otp) ?? this.runtime(otp).then((runtime) => new Pool(this.#withLibrary(runtime)));
    this.#pools.set(otp, pool);
    return pool;
  }

  /** Has an unused VM waiting on each release, so that neither an edit nor the second run of a failure waits for a boot. */
  async keepWarm(): Promise<void> {
    for (const otp of await this.otps()) (await this.pool(otp)).warm(1);
  }

  /** Puts the book's own modules first on the code path. VMs that have other versions of them are stopped. */
  async useLibrary(otp: Otp, library: Library): Promise<void> {
    const isSame = this.#libraries.get(otp)?.digest === library.digest;
    this.#libraries.set(otp, library);
    if (!isSame) await this.stopVms();
  }

  #withLibrary(runtime: Runtime): Runtime {
    const beams = this.#libraries.get(runtime.otp)?.beams;
    if (!beams?.size) return runtime;
    const folder = runtime.workspace.newFolder();
    for (const [name, beam] of beams) writeFileSync(join(folder, `${name}.beam`), beam);
    return { ...runtime, codePath: [folder, ...runtime.codePath] };
  }

  /** Changes with anything about a release that could change a result. */
  digest(otp: Otp): string {
    const libraries = codePathDigest([...this.codePath, ...librariesPath()]);
    return digest(otp.erl, otp.root, otp.version, ...applicationFolders(otp), libraries, supportDigest());
  }

  /** Stops the VMs. They are started anew if they are needed again. */
  async stopVms(): Promise<void> {
    const pools = [...this.#pools.values()];
    this.#pools.clear();
    for (const pool of await Promise.allSettled(pools)) if (pool.status === 'fulfilled') pool.value.close();
  }

  async close(): Promise<void> {
    await this.stopVms();
    await this.#workspace?.close();
  }
}
