import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, digest, packageFile } from '../installation.ts';

const sealLength = 32;

/**
 * Bytes in a folder of the user's cache. Each named slot holds only the latest, so the folder does not grow with every edit.
 * They are given back only whole, for the same key, and to the same build of erlbook.
 */
export class Store {
  readonly #folder: string;
  readonly #build = readFileSync(packageFile('dist/build-id'), 'utf8');

  constructor(...path: string[]) {
    this.#folder = cacheFolder(...path);
  }

  read(slot: string, key: string): Buffer | undefined {
    try {
      const stored = readFileSync(join(this.#folder, digest(slot)));
      const bytes = stored.subarray(sealLength);
      // One digest over all tells a stale entry and a damaged one alike.
      return stored.toString('latin1', 0, sealLength) === digest(this.#build, key, bytes) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  write(slot: string, key: string, bytes: Buffer): void {
    const file = join(this.#folder, digest(slot));
    const temporary = `${file}.${process.pid}`;
    try {
      writeFileSync(temporary, Buffer.concat([Buffer.from(digest(this.#build, key, bytes)), bytes]));
      renameSync(temporary, file);
    } catch {
      // A cache that cannot be written only makes the next run slower.
      rmSync(temporary, { force: true });
    }
  }
}
