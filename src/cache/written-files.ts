import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Store } from './store.ts';

/** Tells one file from another, and one state of it from the next. Renaming it changes none of this. */
function stampOf(file: string, version: string): string | undefined {
  try {
    const { ino, size, mtimeNs } = statSync(file, { bigint: true });
    return `${version} ${ino} ${size} ${mtimeNs}`;
  } catch {
    return undefined;
  }
}

/** Which version of each file the last build left in a site, so that this one need not make it again to compare them. */
export class WrittenFiles {
  readonly #out: string;
  readonly #store: Store | undefined;
  readonly #before: Map<string, string | undefined>;
  readonly #now = new Map<string, string | undefined>();

  constructor(out: string, store: Store | undefined) {
    this.#out = out;
    this.#store = store;
    this.#before = store?.read(`site ${out}`, '') ?? new Map();
  }

  /** Whether the site has this version of a file, untouched since. If not, the caller must compare or replace it. */
  isCurrent(path: string, version: string | undefined): boolean {
    const stamp = version && stampOf(join(this.#out, path), version);
    this.#now.set(path, stamp);
    return stamp !== undefined && stamp === this.#before.get(path);
  }

  /** Notes the file that is to be renamed to a path. Afterwards, that path could already hold another build's. */
  replace(path: string, version: string | undefined, file: string): void {
    this.#now.set(path, version && stampOf(file, version));
  }

  save(): void {
    this.#store?.write(`site ${this.#out}`, '', this.#now);
  }
}
