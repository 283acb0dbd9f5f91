import { existsSync, type FSWatcher, lstatSync, readdirSync, readlinkSync, realpathSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isFolder } from '../book/paths.ts';
import { isWithin } from '../paths.ts';

/** Editors save in several steps, which are all over within these milliseconds. */
const settling = 10;

/** A folder may vanish while it is read, which its parent then reports, or be closed to us. */
const harmless = new Set(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP']);

/** The folders under watch, as they were at one moment. */
interface Scan {
  watchers: Map<string, FSWatcher>;
  /** The folders that are watched for all that they hold. The others are watched for a target. */
  whole: Set<string>;
  entries: Set<string>;
  /** What the book names, or the first missing folder on the way there. */
  targets: Set<string>;
}

const emptyScan = (): Scan => ({ watchers: new Map(), whole: new Set(), entries: new Set(), targets: new Set() });

/**
 * Calls back when anything changes in some files and folders. The system watches a folder and not its name, and
 * `git checkout` replaces folders. So whenever a name comes or goes, all are watched anew before the call.
 */
export class Watcher {
  readonly #onChange: () => void;
  readonly #onError: (cause: unknown) => void;
  readonly #folders = new Set<string>();
  #used = new Set<string>();
  #out = '';
  #scan = emptyScan();
  #isScanStale = false;
  #isClosed = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void, onError: (cause: unknown) => void) {
    this.#onChange = onChange;
    this.#onError = onError;
  }

  /** Watches these paths too, but never the folder of the built site. All that is in `used` matters to the book. */
  add(folders: string[], used: string[], out: string): void {
    const isNew = (path: string): boolean => !this.#folders.has(path) && !this.#used.has(path);
    const differs = out !== this.#out || [...folders, ...used].some(isNew);
    for (const folder of folders) this.#folders.add(folder);
    [this.#used, this.#out] = [new Set(used), out];
    if (differs) this.#rescan();
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    for (const watcher of this.#scan.watchers.values()) watcher.close();
  }

  #rescan(): void {
    if (this.#isClosed) return;
    const old = this.#scan;
    [this.#scan, this.#isScanStale] = [emptyScan(), false];
    const visited = new Set<string>();
    for (const path of [...this.#folders, ...this.#used])
      if (!this.#scan.entries.has(path)) this.#follow(path, visited);
    for (const watcher of old.watchers.values()) watcher.close();
  }

  /** Watches a path from its parent, which sees it come and go. */
  #follow(path: string, visited: Set<string>): void {
    if (this.#scan.targets.has(path)) return;
    this.#scan.targets.add(path);
    const parent = dirname(path);
    if (!existsSync(parent)) this.#follow(parent, visited);
    this.#attempt(() => this.#watch(parent));
    this.#attempt(() => this.#enter(path, visited));
  }

  #enter(path: string, visited: Set<string>): void {
    if (lstatSync(path).isSymbolicLink()) {
      this.#follow(resolve(realpathSync(dirname(path)), readlinkSync(path)), visited);
    }
    if (!isFolder(path) || visited.has(realpathSync(path))) return;
    visited.add(realpathSync(path));
    // Watching comes before reading, so that nothing falls between the two.
    this.#watch(path);
    this.#scan.whole.add(path);
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      const child = join(path, entry.name);
      if (this.#isIgnored(child)) continue;
      this.#scan.entries.add(child);
      if (!entry.isFile()) this.#attempt(() => this.#enter(child, visited));
    }
  }

  #watch(folder: string): void {
    if (this.#scan.watchers.has(folder)) return;
    const watcher = watch(folder, (event, name) => {
      if (name && !this.#matters(join(folder, name))) return;
      this.#isScanStale ||= event === 'rename';
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        if (this.#isScanStale) this.#rescan();
        this.#onChange();
      }, settling);
    });
    this.#scan.watchers.set(folder, watcher.on('error', this.#onError));
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (cause) {
      if (!harmless.has((cause as NodeJS.ErrnoException).code ?? '')) this.#onError(cause);
    }
  }

  /** A log of erlbook's own reports may lie among the pages, and its growth must not set off one more. */
  #matters(path: string): boolean {
    const { whole, entries, targets } = this.#scan;
    if (targets.has(path) || whole.has(path)) return true;
    if (!whole.has(dirname(path)) || this.#isIgnored(path)) return false;
    const isUsed = (at: string): boolean => this.#used.has(at) || (at !== dirname(at) && isUsed(dirname(at)));
    const cameOrWent = entries.has(path) !== existsSync(path);
    return cameOrWent || isFolder(path) || /\.(?:md|markdown|[eh]rl|json|config|app\.src)$/i.test(path) || isUsed(path);
  }

  #isIgnored(path: string): boolean {
    return /^\.|~$|^(?:node_modules|_build)$/.test(basename(path)) || isWithin(this.#out, path);
  }
}
