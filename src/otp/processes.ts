import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** None on a system without `/proc`. */
export const allPids = (): number[] =>
  existsSync('/proc/self') ? readdirSync('/proc').map(Number).filter(Number.isInteger) : [];

/** Whether a process was started with a variable, given as `NAME=value`. */
export function hasVariable(pid: number, assignment: string): boolean {
  try {
    return readFileSync(`/proc/${pid}/environ`, 'utf8').includes(`${assignment}\0`);
  } catch {
    return false; // It has ended, or is another user's.
  }
}

/** A process and all below it. Within a sandbox, none can get out from under the first. */
export function familyOf(pid: number): number[] {
  try {
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'latin1').split(' ').filter(Boolean),
    );
    return [pid, ...children.map(Number).flatMap(familyOf)];
  } catch {
    return []; // It has just ended.
  }
}

export function residentBytes(pid: number): number {
  try {
    const kilobytes = existsSync('/proc/self')
      ? /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
      : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'latin1' });
    return Number(kilobytes ?? 0) * 1024;
  } catch {
    return 0; // It has just ended.
  }
}
