import pLimit, { type LimitFunction } from 'p-limit';
import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import { digest } from '../installation.ts';
import type { Limits } from '../otp/limits.ts';
import type { Otp } from '../otp/otp.ts';
import { fetchApplications } from '../otp/private-otp.ts';
import type { BlockResult, PageResult } from '../results.ts';
import { type Cache, dependenciesOn } from './cache.ts';
import type { Block } from './examples.ts';
import type { Library } from './library.ts';
import { jobsOf, type Options } from './options.ts';
import type { Releases } from './releases.ts';
import { Variables } from './variables.ts';

// Loaded on demand: a cached run needs none of it, and otherwise the VMs boot meanwhile.
const examples = () => import('./examples.ts');

/** A result as the cache keeps it. Which variables matter to it depends on the files that its page includes. */
interface Known {
  result: PageResult;
  included: string[];
  variables: string;
}

/** From worst to best, for a block that fares differently on several releases. */
const precedence: BlockResult['state'][] = ['failed', 'partial', 'verified', 'defined', 'saved', 'skipped', 'shown'];

function merge(results: PageResult[], file: string): PageResult {
  const [first] = results;
  if (first && results.length === 1) return first;
  const blocks = (first?.blocks ?? []).map(({ line }, index): BlockResult => {
    const each = results.flatMap((result) => result.blocks[index] ?? []);
    const state = precedence.find((candidate) => each.some((block) => block.state === candidate)) ?? 'shown';
    return { line, state, releases: [...new Set(each.flatMap((block) => block.releases))] };
  });
  return {
    file,
    examples: results.flatMap((result) => result.examples).sort((a, b) => a.block - b.block || a.line - b.line),
    problems: results.flatMap((result) => result.problems),
    blocks,
    cached: results.every((result) => result.cached),
  };
}

/** A module that does not compile matters only where examples ran, and its complaint is no answer to write down. */
function withLibraryProblems(result: PageResult, library: Library | undefined): PageResult {
  if (!library || result.examples.every(({ status }) => status === 'skipped')) return result;
  const examples = result.examples.map((example) =>
    example.actual.includes('{does_not_compile,') ? { ...example, fix: undefined } : example,
  );
  return { ...result, examples, problems: [...result.problems, ...library.problems] };
}

const isSound = (result: PageResult): boolean =>
  !result.examples.some(({ status }) => status === 'failed') &&
  !result.problems.some(({ severity }) => severity === 'error');

/** Checks pages on every release, from the cache where it can, and a few at a time. */
export class Checker {
  readonly #settings: Settings;
  readonly #options: Options;
  readonly #releases: Releases;
  readonly #cache: Cache;
  readonly #limits: Limits;
  readonly #running: LimitFunction;
  /** More pages are in hand than run, so that a VM never waits for the next to be read. */
  readonly #inHand: LimitFunction;
  readonly #digests = new Map<Otp, string>();
  readonly #libraries = new Map<Otp, Library>();
  readonly #misses = new Map<Otp, number>();
  readonly #variables = new Variables();
  #otps: Otp[] = [];

  constructor(settings: Settings, options: Options, releases: Releases, cache: Cache) {
    const { timeout, maxOutput, maxMemory } = settings;
    this.#settings = settings;
    this.#options = options;
    this.#releases = releases;
    this.#cache = cache;
    this.#limits = { timeout: options.timeout ?? timeout, maxOutput, maxMemory };
    this.#running = pLimit(jobsOf(options));
    this.#inHand = pLimit(2 * jobsOf(options) + 1);
  }

  /** Finds the releases, and gets what these pages require. Gives the releases' numbers. */
  async prepare(pages: Page[]): Promise<string[]> {
    this.#otps = await this.#releases.otps();
    const demanding = pages.filter(({ text }) => /requires\s*[=:]/.test(text));
    for (const otp of this.#otps) {
      if (otp.isPrivate && demanding.length > 0) {
        const { missingApplications, readBlocks } = await examples();
        const blocks = demanding.flatMap((page) => readBlocks(page, this.#settings).blocks);
        const missing = missingApplications(blocks, otp, this.#releases.codePath);
        await fetchApplications(otp, missing, this.#releases.notify);
      }
      if (this.#releases.modules.size > 0) await this.#compileModules(otp);
      this.#digests.set(otp, this.#releases.digest(otp));
    }
    this.#options.observer?.pagesFound?.(pages.length);
    return this.#otps.map(({ release }) => release);
  }

  async check(page: Page): Promise<PageResult> {
    const results = await Promise.all(
      this.#otps.map(async (otp) =>
        withLibraryProblems(await this.#inHand(() => this.#checkOn(otp, page)), this.#libraries.get(otp)),
      ),
    );
    this.#options.observer?.pageChecked?.(page.file);
    return merge(results, page.file);
  }

  /** Leaves so many of the jobs to other work from now on, but never the last. */
  leaveJobs(count: number): void {
    this.#running.concurrency = Math.max(1, jobsOf(this.#options) - count);
  }

  /** Drops the pages that wait, after one has shown that the run cannot go on. */
  cancel(): void {
    this.#inHand.clearQueue();
    this.#running.clearQueue();
  }

  async #compileModules(otp: Otp): Promise<void> {
    const { compileLibrary } = await import('./library.ts');
    const library = await compileLibrary(otp, {
      settings: this.#settings,
      releases: this.#releases,
      cache: this.#cache,
    });
    this.#libraries.set(otp, library);
    await this.#releases.useLibrary(otp, library);
  }

  /** Changes with the code that a page runs on, and with what it is allowed. */
  #conditionsOn(otp: Otp): string {
    return JSON.stringify([this.#digests.get(otp), this.#libraries.get(otp)?.digest, this.#limits]);
  }

  async #checkOn(otp: Otp, page: Page): Promise<PageResult> {
    const { root, infix, languages } = this.#settings;
    const slot = `check ${otp.erl} ${page.file}`;
    const key = digest(page.text, this.#conditionsOn(otp), JSON.stringify([root, infix, languages, page.origins]));
    const known = this.#cache.get<Known>(slot, key);
    if (known && known.variables === this.#variables.digestFor(page, known.included))
      return { ...known.result, cached: true };

    await this.#reserveVm(otp);
    const { blocks, problems } = (await examples()).readBlocks(page, this.#settings);
    const included = blocks.flatMap((block) => block.included ?? []);
    const [dependencies, variables] = [dependenciesOn(included), this.#variables.digestFor(page, included)];
    const result = await this.#run(otp, page.file, blocks);
    result.problems.unshift(...problems);

    const entry: Known = { result, included, variables };
    if (isSound(result)) this.#cache.set(slot, key, entry, dependencies);
    else this.#cache.remember(slot, key, entry, dependencies);
    return result;
  }

  /** Has a VM boot for each page that is not in the cache, as far as there is room for them to run. */
  async #reserveVm(otp: Otp): Promise<void> {
    const pool = await this.#releases.pool(otp);
    const misses = (this.#misses.get(otp) ?? 0) + 1;
    this.#misses.set(otp, misses);
    if (misses <= this.#running.concurrency) pool.reserve(misses);
  }

  async #run(otp: Otp, file: string, blocks: Block[]): Promise<PageResult> {
    const { runPage } = await examples();
    const { result } = await runPage(file, blocks, {
      pool: await this.#releases.pool(otp),
      limits: this.#limits,
      isolate: false,
      onStart: this.#options.observer?.exampleStarted?.bind(undefined, file),
      takeTurn: this.#takeTurn,
    });
    return result;
  }

  #takeTurn = (): Promise<() => void> => new Promise((grant) => this.#running(() => new Promise<void>(grant)));
}
