import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { homedir, tmpdir, userInfo } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ErlbookError } from './results.ts';

/** The path of one of the package's own files, from the sources and from the bundle alike. */
export function packageFile(...path: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...path);
}

/** A folder in the user's cache, or among the temporary files where that cannot be written. */
export function cacheFolder(...path: string[]): string {
  const preferred = resolve(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'erlbook', ...path);
  try {
    mkdirSync(preferred, { recursive: true });
    accessSync(preferred, constants.W_OK);
    return preferred;
  } catch {
    const uid = process.getuid?.() ?? userInfo().uid;
    const fallback = join(tmpdir(), `erlbook-cache-${uid}`);
    mkdirSync(fallback, { recursive: true, mode: 0o700 });
    // Code is run from here, so it must not be a folder that someone else prepared.
    if (lstatSync(fallback).uid !== uid) {
      throw new ErlbookError(`cannot write to ${preferred}. Set XDG_CACHE_HOME to a folder of your own.`);
    }
    mkdirSync(join(fallback, ...path), { recursive: true });
    return join(fallback, ...path);
  }
}

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}
