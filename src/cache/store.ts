import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { cacheFolder, digest, packageFile } from '../installation.ts';
import { prune, rootNote } from './prune.ts';

const sealLength = 32;

/**
 * A project's values in the user's cache. Each name holds only its latest, so the folder does not grow with every edit.
 * A value is given back only whole, for the same key, and to the same build of erlbook.
 */
export class Store {
  readonly #folder: string;
  readonly #build = readFileSync(packageFile('dist/build-id'), 'utf8');

  constructor(root: string) {
    prune(cacheFolder());
    this.#folder = cacheFolder('books', digest(root));
    this.#replace(rootNote, Buffer.from(root));
  }

  read<Value>(name: string, key: string): Value | undefined {
    try {
      const stored = readFileSync(join(this.#folder, digest(name)));
      const bytes = stored.subarray(sealLength);
      // One digest over all tells a stale entry and a damaged one alike.
      const isSound = stored.toString('latin1', 0, sealLength) === digest(this.#build, key, bytes);
      return isSound ? deserialize(bytes) : undefined;
    } catch {
      return undefined;
    }
  }

  write(name: string, key: string, value: unknown): void {
    const bytes = serialize(value);
    this.#replace(digest(name), Buffer.concat([Buffer.from(digest(this.#build, key, bytes)), bytes]));
  }

  #replace(name: string, bytes: Buffer): void {
    const file = join(this.#folder, name);
    const temporary = `${file}.${process.pid}`;
    try {
      writeFileSync(temporary, bytes);
      renameSync(temporary, file);
    } catch {
      // A cache that cannot be written only makes the next run slower.
      rmSync(temporary, { force: true });
    }
  }
}
