import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, digest, packageFile } from '../installation.ts';

/** Files that a value was made from, each with its digest at that time. */
export type Dependencies = [file: string, digest: string][];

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
 * Values on disk, each in a named slot that holds only the latest, so the cache does not grow with every edit.
 * A value is given back only for the same key, the same dependencies and the same build of erlbook.
 */
export class Cache {
  readonly #folder: string | undefined;
  readonly #build: string;

  constructor(root: string, enabled: boolean) {
    this.#folder = enabled ? cacheFolder('books', digest(root)) : undefined;
    this.#build = enabled ? readFileSync(packageFile('dist/build-id'), 'utf8') : '';
  }

  get isEnabled(): boolean {
    return this.#folder !== undefined;
  }

  get<Value>(slot: string, key: string): Value | undefined {
    if (!this.#folder) return undefined;
    try {
      const stored = readFileSync(join(this.#folder, digest(slot)));
      const [seal, json] = [stored.toString('latin1', 0, 32), stored.subarray(32)];
      // One digest over both tells a stale entry and a damaged one alike.
      if (seal !== digest(this.#build, key, json)) return undefined;
      const { value, dependencies } = JSON.parse(json.toString()) as { value: Value; dependencies: Dependencies };
      return dependencies.every(([file, known]) => fileDigest(file) === known) ? value : undefined;
    } catch {
      return undefined;
    }
  }

  set(slot: string, key: string, value: unknown, dependencies: Dependencies = []): void {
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
}
