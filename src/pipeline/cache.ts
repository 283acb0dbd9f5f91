import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, digest, packageFile } from '../installation.ts';

/** Files that a value was made from, each with its digest at that time. */
export type Dependencies = [file: string, digest: string][];

interface Entry {
  value: unknown;
  dependencies: Dependencies;
}

function fileDigest(file: string): string {
  try {
    return digest(readFileSync(file));
  } catch {
    return 'missing';
  }
}

export const dependenciesOn = (files: string[]): Dependencies =>
  [...new Set(files)].map((file) => [file, fileDigest(file)]);

/**
 * Values in memory and on disk, each in a named slot that holds only the latest, so the cache does not grow with every edit.
 * A value is given back only for the same key, the same dependencies and the same build of erlbook.
 */
export class Cache {
  readonly #memory = new Map<string, Entry & { key: string }>();
  readonly #folder: string | undefined;
  readonly #build: string;

  constructor(root: string, usesDisk: boolean) {
    this.#folder = usesDisk ? cacheFolder('books', digest(root)) : undefined;
    this.#build = usesDisk ? readFileSync(packageFile('dist/build-id'), 'utf8') : '';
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
    if (!this.#folder) return;
    const file = join(this.#folder, digest(slot));
    const temporary = `${file}.${process.pid}`;
    const json = Buffer.from(JSON.stringify({ value, dependencies }));
    try {
      writeFileSync(temporary, Buffer.concat([Buffer.from(digest(this.#build, key, json)), json]));
      renameSync(temporary, file);
    } catch {
      // A cache that cannot be written only makes the next run slower.
      rmSync(temporary, { force: true });
    }
  }

  #read(slot: string, key: string): Entry | undefined {
    if (!this.#folder) return undefined;
    try {
      const stored = readFileSync(join(this.#folder, digest(slot)));
      const [seal, json] = [stored.toString('latin1', 0, 32), stored.subarray(32)];
      // One digest over both tells a stale entry and a damaged one alike.
      return seal === digest(this.#build, key, json) ? JSON.parse(json.toString()) : undefined;
    } catch {
      return undefined;
    }
  }
}
