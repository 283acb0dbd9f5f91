import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { ErlbookError } from '../results.ts';

const prefix = '.erlbook-staging-';
const abandonedAfterMs = 30_000;
const longestPauseMs = 100;

const thisHost = (): string => hostname().replace(/\W/g, '').slice(0, 64);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A process id may have been reused, and means nothing on another host, so the folder must also be fresh. */
function isInUse(folder: string): boolean {
  const [, pid, host] = /^(\d+)@(\w*)-/.exec(basename(folder).slice(prefix.length)) ?? [];
  if (!pid || (host === thisHost() && !isRunning(Number(pid)))) return false;
  const touched = lstatSync(folder, { throwIfNoEntry: false })?.mtimeMs;
  // One that has just gone may be back under a new name, so it counts.
  return touched === undefined || Math.abs(Date.now() - touched) < abandonedAfterMs;
}

function makeStaging(out: string): string {
  try {
    mkdirSync(out, { recursive: true });
    return mkdtempSync(join(out, `${prefix}${process.pid}@${thisHost()}-`));
  } catch (cause) {
    const { code = '' } = cause as NodeJS.ErrnoException;
    if (!['EACCES', 'EPERM', 'EROFS'].includes(code)) throw cause;
    throw new ErlbookError(
      `${out} cannot be written (${code}). Check its permissions, or choose another place with --out.`,
    );
  }
}

export const removeStaging = (folder: string): void => rmSync(folder, { recursive: true, force: true });

/** Shows other builds that this one is still at work. */
export const touchStaging = (folder: string): void => utimesSync(folder, new Date(), new Date());

/**
 * Makes the folder in which a build puts its files aside, once no other build has one, and so locks the site until
 * it is removed. Each build makes its folder before it looks for others, so two never both think that they are alone.
 */
export function claimStaging(out: string): string {
  for (;;) {
    const own = makeStaging(out);
    const others = readdirSync(out)
      .filter((name) => name.startsWith(prefix) && name !== basename(own))
      .map((name) => join(out, name));
    if (!others.some(isInUse)) {
      others.forEach(removeStaging);
      return own;
    }
    removeStaging(own);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * longestPauseMs);
  }
}
