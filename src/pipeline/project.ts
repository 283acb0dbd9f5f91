import { statSync } from 'node:fs';
import type { Found } from '../book/find-pages.ts';
import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import type { PageResult } from '../results.ts';
import { Cache } from './cache.ts';
import { Checker } from './checker.ts';
import type { Options } from './options.ts';
import { Releases } from './releases.ts';

export interface Checking {
  releases: string[];
  /** In the order of the pages. */
  results: Promise<PageResult[]>;
  leaveJobs: (count: number) => void;
}

/** One book's settings, with the cache and the Erlang releases that go with them. */
export class Project {
  readonly settings: Settings;
  readonly options: Options;
  readonly cache: Cache;
  readonly releases: Releases;

  constructor(settings: Settings, options: Options) {
    this.settings = settings;
    this.options = options;
    this.cache = new Cache(settings.root, options.cache ?? true);
    this.releases = new Releases(settings, options);
  }

  /** Runs some work, and then stops all that it started, however it ends. */
  static async with<Result>(
    settings: Settings,
    options: Options,
    work: (project: Project) => Promise<Result>,
  ): Promise<Result> {
    const project = new Project(settings, options);
    try {
      return await work(project);
    } finally {
      await project.releases.close();
    }
  }

  /** Finds the releases and sets the pages going. `jobsLeft` are for other work, until `leaveJobs` says otherwise. */
  async startChecking(pages: Page[], jobsLeft = 0): Promise<Checking> {
    const checker = new Checker(this.settings, this.options, this.releases, this.cache);
    checker.leaveJobs(jobsLeft);
    const releases = await checker.prepare(pages);
    // The page that was edited last is the likeliest to need a VM, which can then boot while the cache is read.
    const times = new Map(pages.map((page) => [page, statSync(page.file, { throwIfNoEntry: false })?.mtimeMs ?? 0]));
    const newestFirst = pages.toSorted((a, b) => (times.get(b) ?? 0) - (times.get(a) ?? 0));
    const checks = new Map(newestFirst.map((page) => [page, checker.check(page)]));
    const results = Promise.all(pages.map((page) => checks.get(page) as Promise<PageResult>));
    return {
      releases,
      results: results.finally(() => checker.cancel()),
      leaveJobs: (count) => checker.leaveJobs(count),
    };
  }

  /** The reference pages of some modules, named as in the `modules` setting. */
  async readModules(modules: string[]): Promise<Found> {
    const [found = { pages: [], problems: [] }] = await this.readModuleLists(modules.length > 0 ? [modules] : []);
    return found;
  }

  /** The same for each of several lists, which costs one VM and not one a list. */
  async readModuleLists(lists: string[][]): Promise<Found[]> {
    if (lists.length === 0) return [];
    const { readReferencePages } = await import('./reference-pages.ts');
    return readReferencePages(lists, this);
  }
}
