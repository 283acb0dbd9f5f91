import type { Settings } from '../book/settings.ts';
import { digest } from '../installation.ts';
import { Tools } from '../modules/tools.ts';
import { codePathDigest, expandCodePath, librariesPath } from '../otp/code-path.ts';
import type { Runtime } from '../otp/environment.ts';
import { findOtps } from '../otp/find-otp.ts';
import { applicationFolders, type Otp } from '../otp/otp.ts';
import { Pool } from '../otp/pool.ts';
import { Sandbox } from '../otp/sandbox.ts';
import { checkConfinable, readableFolders } from '../otp/sandbox-mounts.ts';
import { prepareSupport, supportDigest } from '../otp/support.ts';
import { TemporaryWorkspace } from '../otp/temporary-workspace.ts';
import type { Workspace } from '../otp/workspace.ts';
import { type Beams, writeBeams } from './beams.ts';
import { jobsOf, type Options } from './options.ts';

/** A VM finds its applications when it boots, so it is of no use once its release has gained one. */
const stateOf = (otp: Otp): string => [otp.erl, ...applicationFolders(otp)].join();

/** The Erlang releases of a run. Nothing is started until a page needs it, so a cached run boots no VM. */
export class Releases {
  readonly #settings: Settings;
  readonly #options: Options;
  readonly #pools = new Map<Otp, Promise<Pool>>();
  readonly #libraries = new Map<Otp, Beams>();
  readonly #sandboxes = new Map<Otp, Promise<Workspace>>();
  readonly #pagesAsked = new WeakMap<Pool, number>();
  readonly codePath: string[];
  #otps: Promise<Otp[]> | undefined;
  #workspace: Workspace | undefined;
  #spareTools: { tools: Tools; state: string } | undefined;

  constructor(settings: Settings, options: Options) {
    this.#settings = settings;
    this.#options = options;
    this.codePath = expandCodePath(settings.codePath, settings.root);
    if (options.sandbox) checkConfinable(settings.root, this.codePath);
  }

  notify = (message: string): void => this.#options.observer?.notice?.(message);

  otps(): Promise<Otp[]> {
    this.#otps ??= findOtps(
      this.#options.erl ?? [],
      this.#settings.erl,
      this.notify,
      this.#options.sandbox ? this.#settings.root : undefined,
    );
    return this.#otps;
  }

  async runtime(otp: Otp): Promise<Runtime> {
    const support = await prepareSupport(otp);
    const { codePath } = this;
    if (this.#options.sandbox && !this.#sandboxes.has(otp)) {
      const readable = readableFolders(this.#settings.root, otp, support);
      this.#sandboxes.set(otp, Sandbox.open(this.#temporary, readable));
    }
    return { otp, support, codePath, workspace: (await this.#sandboxes.get(otp)) ?? this.#temporary };
  }

  pool(otp: Otp): Promise<Pool> {
    const pool = this.#pools.get(otp) ?? this.runtime(otp).then((runtime) => new Pool(this.#withLibrary(runtime)));
    this.#pools.set(otp, pool);
    return pool;
  }

  /** The pool for one more page that has to run. A VM boots for it at once, as far as there are jobs for them. */
  async poolForPage(otp: Otp): Promise<Pool> {
    const pool = await this.pool(otp);
    const count = (this.#pagesAsked.get(pool) ?? 0) + 1;
    this.#pagesAsked.set(pool, count);
    if (count <= jobsOf(this.#options) && !this.#options.isolate) pool.reserve(count);
    return pool;
  }

  /** Has an unused VM waiting on each release, so that neither an edit nor the second run of a failure waits for a boot. */
  async keepWarm(): Promise<void> {
    if (this.#options.sandbox) return;
    for (const otp of await this.otps()) (await this.pool(otp)).warm(1);
  }

  /** Keeps the VM that has read the book's modules, so that compiling them waits for no boot. */
  spareTools(otp: Otp, tools: Tools): void {
    this.#spareTools?.tools.stop();
    this.#spareTools = { tools, state: stateOf(otp) };
  }

  /** The tools to compile with, which the caller stops. */
  takeTools(otp: Otp): Tools {
    const spare = this.#spareTools;
    this.#spareTools = undefined;
    if (spare?.state === stateOf(otp)) return spare.tools;
    spare?.tools.stop();
    return new Tools(() => this.runtime(otp));
  }

  /** Puts the book's own modules first on the code path. VMs that have other versions of them are stopped. */
  async useLibrary(otp: Otp, library: Beams): Promise<void> {
    const isSame = (this.#libraries.get(otp) ?? library).digest === library.digest;
    this.#libraries.set(otp, library);
    if (!isSame) await this.stopVms();
  }

  get #temporary(): Workspace {
    this.#workspace ??= new TemporaryWorkspace();
    return this.#workspace;
  }

  #withLibrary(runtime: Runtime): Runtime {
    const library = this.#libraries.get(runtime.otp);
    if (!library?.beams.size) return runtime;
    return { ...runtime, codePath: [...writeBeams(library, this.#temporary), ...runtime.codePath] };
  }

  /** Changes with anything about a release that could change a result. */
  digest(otp: Otp): string {
    const libraries = codePathDigest([...this.codePath, ...librariesPath()]);
    const variables = Object.entries(process.env).filter(([name]) => name.startsWith('ERL_'));
    return digest(
      ...variables.sort().flat().map(String),

      otp.erl,
      otp.root,
      otp.version,
      ...applicationFolders(otp),
      libraries,
      supportDigest(),
    );
  }

  /** Stops the VMs. They are started anew if they are needed again. */
  async stopVms(): Promise<void> {
    this.#spareTools?.tools.stop();
    const pools = [...this.#pools.values()];
    this.#pools.clear();
    for (const pool of await Promise.allSettled(pools)) if (pool.status === 'fulfilled') pool.value.close();
  }

  async close(): Promise<void> {
    await this.stopVms();
    await this.#workspace?.close();
  }
}
