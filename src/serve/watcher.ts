import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { isWithin } from '../paths.ts';

/** Editors save in several steps, which are all over within these milliseconds. */
const settling = 10;

/** Calls back when anything changes in some files and folders. */
export class Watcher {
  readonly #chokidar: FSWatcher;
  readonly #watched = new Set<string>();
  #used = new Set<string>();
  #out = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void, onError: (cause: unknown) => void) {
    const changed = (): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(onChange, settling);
    };
    this.#chokidar = watch([], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => this.#isIgnored(path),
    })
      .on('all', (event, path) => (event !== 'change' || this.#matters(path)) && changed())
      // chokidar drops a change that closely follows another, but the system's own event still comes.
      .on('raw', (_event, name, details) => {
        const { watchedPath } = details as { watchedPath?: string };
        if (name && watchedPath && basename(watchedPath) === name && this.#matters(watchedPath)) changed();
      })
      .on('error', onError);
  }

  /** Watches these paths too, but never the folder of the built site. All that is in `used` matters to the book. */
  add(folders: string[], used: string[], out: string): void {
    [this.#used, this.#out] = [new Set(used), out];
    const paths = [...folders, ...used.filter((path) => existsSync(path))];
    for (const path of paths) {
      if (this.#covers(path)) continue;
      this.#watched.add(path);
      this.#chokidar.add(path);
    }
  }

  /** Resolves once the first paths are being watched. */
  ready(): Promise<void> {
    return new Promise((done) => this.#chokidar.once('ready', done));
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#chokidar.close();
  }

  /** A log of erlbook's own reports may lie among the pages, and must not set off one more. */
  #matters(path: string): boolean {
    const isUsed = (at: string): boolean => this.#used.has(at) || (at !== dirname(at) && isUsed(dirname(at)));
    return /\.(?:md|markdown|[eh]rl|json|config)$/i.test(path) || isUsed(resolve(path));
  }

  #covers(path: string): boolean {
    return this.#watched.has(path) || (path !== dirname(path) && !this.#isIgnored(path) && this.#covers(dirname(path)));
  }

  #isIgnored(path: string): boolean {
    if (this.#watched.has(resolve(path))) return false;
    return /^\.|~$|^(?:node_modules|_build)$/.test(basename(path)) || isWithin(this.#out, path);
  }
}
