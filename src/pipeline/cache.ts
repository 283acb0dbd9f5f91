import { readFileSync } from 'node:fs';
import { isFile } from '../book/paths.ts';
import { digest } from '../installation.ts';
import { Store } from './store.ts';

/** Files that a value was made from, each with its digest at that time. */
export type Dependencies = [file: string, digest: string][];

interface Entry {
  value: unknown;
  dependencies: Dependencies;
}

function fileDigest(file: string): string {
  try {
    // A page may name a device or a pipe, which would never end.
    return isFile(file) ? digest(readFileSync(file)) : 'missing';
  } catch {
    return 'missing';
  }
}

export const dependenciesOn = (files: string[]): Dependencies =>
  [...new Set(files)].map((file) => [file, fileDigest(file)]);

/** Values in memory and on disk, each in a named slot. One is given back only for the same key and dependencies. */
export class Cache {
  readonly #memory = new Map<string, Entry & { key: string }>();
  readonly #store: Store | undefined;

  constructor(root: string, usesDisk: boolean) {
    this.#store = usesDisk ? new Store('books', digest(root)) : undefined;
  }

  get<Value>(slot: string, key: string): Value | undefined {
    const remembered = this.#memory.get(slot);
    const entry = remembered?.key === key ? remembered : this.#read(slot, key);
    if (!entry?.dependencies.every(([file, known]) => fileDigest(file) === known)) return undefined;
    this.#memory.set(slot, { ...entry, key });
    return entry.value as Value;
  }

  /** Keeps a value for this process alone. So `serve` does not repeat a failure until its page changes. */
  remember(slot: string, key: string, value: unknown, dependencies: Dependencies = []): void {
    this.#memory.set(slot, { key, value, dependencies });
  }

  set(slot: string, key: string, value: unknown, dependencies: Dependencies = []): void {
    this.remember(slot, key, value, dependencies);
    this.#store?.write(slot, key, Buffer.from(JSON.stringify({ value, dependencies })));
  }

  #read(slot: string, key: string): Entry | undefined {
    const json = this.#store?.read(slot, key);
    return json && JSON.parse(json.toString());
  }
}
