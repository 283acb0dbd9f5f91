import type { Settings } from '../book/settings.ts';
import { digest } from '../installation.ts';
import { codePathDigest, expandCodePath, librariesPath } from '../runtime/code-path.ts';
import { findOtps } from '../runtime/find-otp.ts';
import { applicationFolders, type Otp } from '../runtime/otp.ts';
import { Pool } from '../runtime/pool.ts';
import { prepareSupport, supportDigest } from '../runtime/support.ts';
import { Workspace } from '../runtime/workspace.ts';
import type { Options } from './options.ts';

/** The Erlang releases of a run. Nothing is started until a page needs it, so a cached run boots no VM. */
export class Releases {
  readonly #settings: Settings;
  readonly #options: Options;
  readonly #pools = new Map<Otp, Promise<Pool>>();
  readonly codePath: string[];
  #otps: Promise<Otp[]> | undefined;
  #workspace: Workspace | undefined;

  constructor(settings: Settings, options: Options) {
    this.#settings = settings;
    this.#options = options;
    this.codePath = expandCodePath(settings.codePath, settings.root);
  }

  notify = (message: string): void => this.#options.observer?.notice?.(message);

  otps(): Promise<Otp[]> {
    this.#otps ??= findOtps(this.#options.erl ?? [], this.#settings.erl, this.notify);
    return this.#otps;
  }

  pool(otp: Otp): Promise<Pool> {
    const pool =
      this.#pools.get(otp) ??
      prepareSupport(otp).then((support) => {
        this.#workspace ??= new Workspace();
        return new Pool({ otp, support, codePath: this.codePath, workspace: this.#workspace });
      });
    this.#pools.set(otp, pool);
    return pool;
  }

  /** Has an unused VM waiting on each release, so that neither an edit nor the second run of a failure waits for a boot. */
  async keepWarm(): Promise<void> {
    for (const otp of await this.otps()) (await this.pool(otp)).warm(1);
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
