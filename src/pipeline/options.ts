import { availableParallelism } from 'node:os';
import type { Settings } from '../book/settings.ts';
import type { Limits } from '../otp/limits.ts';
import type { Place } from '../results.ts';

/** What a run tells as it goes. */
export interface Observer {
  /** Something slow and unexpected has begun, such as a download. */
  notice?: (message: string) => void;
  /** These many more pages are to be checked. */
  pagesFound?: (count: number) => void;
  exampleStarted?: (page: string, place: Place, input: string) => void;
  pageChecked?: (page: string) => void;
}

export interface Options {
  /** The settings file. By default, the nearest `erlbook.json` above the given path. */
  config?: string;
  /** For the rebar3 plugin alone: the file in which it describes its build. */
  rebar3?: string;
  /** The `erl` programs to run on. */
  erl?: string[];
  /** The seconds that one example may take. */
  timeout?: number;
  /** How many pages run at once. By default one for each core, up to 8. */
  jobs?: number;
  /** False neither reads nor writes cached results. */
  cache?: boolean;
  /** Also runs the transcripts that are otherwise counted as skipped. By default, as the settings say. */
  runAll?: boolean;
  /** A new VM for every page, and nothing from the cache. By default, as the settings say. */
  isolate?: boolean;
  /** Runs the book's code in bubblewrap, and each page by itself as `isolate` does. */
  sandbox?: boolean;
  /** Lets the book's plugins run although its examples do not, or run only in a sandbox. */
  allowPlugins?: boolean;
  /** Whether warnings fail too. */
  strict?: boolean;
  observer?: Observer;
}

export const jobsOf = ({ jobs }: Options): number => jobs ?? Math.min(availableParallelism(), 8);

export function limitsOf({ settings, options }: { settings: Settings; options: Options }): Limits {
  const { timeout, maxOutput, maxMemory } = settings;
  return { timeout: options.timeout ?? timeout, maxOutput, maxMemory };
}
