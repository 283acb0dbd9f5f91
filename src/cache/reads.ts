import { lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { digest } from '../installation.ts';

const states = {
  file(path: string): string {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) return digest('folder', ...readdirSync(path).sort());
      // A page may name a device or a pipe, which would never end.
      return stats?.isFile() ? digest(readFileSync(path)) : stats ? 'special' : 'missing';
    } catch (cause) {
      return `${(cause as NodeJS.ErrnoException).code}`;
    }
  },
  // Whatever changes about a file or a link also changes this time of it.
  info(path: string): string {
    try {
      return [lstatSync, statSync].map((stat) => stat(path, { throwIfNoEntry: false })?.ctimeMs).join();
    } catch (cause) {
      return `${(cause as NodeJS.ErrnoException).code}`;
    }
  },
  // Only a digest is kept, as a variable may hold a secret.
  variable: (name: string): string => (name in process.env ? digest(process.env[name] ?? '') : 'unset'),
  environment: (): string => digest(...Object.entries(process.env).sort().map(String)),
};

/** Something outside a computation's inputs, and the state that it was in. */
export type Dependency = [kind: keyof typeof states, name: string, state: string];

export const stillHolds = ([kind, name, state]: Dependency): boolean => states[kind](name) === state;

/** The clock counts whole milliseconds and files count finer, so one saved just now would seem to be saved later. */
export const now = (): number => Date.now() + 1;

function changeTime(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.ctimeMs;
  } catch {
    return undefined;
  }
}

/** What a computation has read besides its inputs. It tells this, and its value is reused only while all that holds. */
export class Reads {
  readonly dependencies: Dependency[] = [];
  isReusable = true;
  isLasting = true;

  readonly #since = now();

  /** Files and folders, also missing ones. `since` is for those that were read before the computation began. */
  files(paths: string[], since = this.#since): void {
    // A file that has been deleted shows only in the time of its folder.
    for (const path of new Set(paths)) this.#add('file', path, since, [path, dirname(path)]);
  }

  /** Files of which the mode, the times and the like matter, and not the content. */
  infos(paths: string[]): void {
    for (const path of new Set(paths)) this.#add('info', path, this.#since, [path, dirname(path)]);
  }

  /** Paths at which a file would matter, and mostly there is none. Other changes to their folders do not count. */
  candidates(paths: string[]): void {
    for (const path of new Set(paths)) this.#add('file', path, this.#since, [path]);
  }

  variables(names: string[] | 'all'): void {
    if (names === 'all') this.dependencies.push(['environment', '', states.environment()]);
    else for (const name of names) this.dependencies.push(['variable', name, states.variable(name)]);
  }

  /** The value depends on more than can be told, and is not to be reused. */
  forbidReuse(): void {
    this.isReusable = false;
    this.isLasting = false;
  }

  /** Keeps the value from the disk. This process still remembers it, so `serve` does not repeat a failure. */
  keepInMemory(): void {
    this.isLasting = false;
  }

  #add(kind: 'file' | 'info', path: string, since: number, witnesses: string[]): void {
    this.dependencies.push([kind, path, states[kind](path)]);
    // What it held when it was read is no longer known.
    if ((witnesses.map(changeTime).find(Boolean) ?? 0) > since) this.forbidReuse();
  }
}
