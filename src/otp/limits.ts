import { statSync } from 'node:fs';
import { residentBytes } from './processes.ts';

export const megabyte = 1024 * 1024;

export interface Limits {
  /** In seconds. */
  timeout: number;
  /** In megabytes. */
  maxOutput: number;
  maxMemory: number;
}

export const tooMuchOutput = ({ maxOutput }: Limits): string =>
  `it printed more than the limit of ${maxOutput} MB of output. Print less, or raise "maxOutput" in erlbook.json`;

export interface Watched {
  limits: Limits;
  /** When the present example started, by `performance.now()`. */
  since: number;
  pids: () => number[];
  /** The file that takes the standard output. */
  stdout: string;
}

function breach({ limits, since, pids, stdout }: Watched): string | undefined {
  if (pids().reduce((sum, pid) => sum + residentBytes(pid), 0) > limits.maxMemory * megabyte) {
    return `it used more than the limit of ${limits.maxMemory} MB of memory. Use less, or raise "maxMemory" in erlbook.json`;
  }
  if ((statSync(stdout, { throwIfNoEntry: false })?.size ?? 0) > limits.maxOutput * megabyte)
    return tooMuchOutput(limits);
  if (performance.now() - since > limits.timeout * 1000) {
    return `it timed out after ${limits.timeout} s. If it needs longer, mark the block timeout=SECONDS`;
  }
  return undefined;
}

/** Calls back once what other programs have sent by now has been read. That takes a whole turn of the event loop. */
export function afterReading(callback: () => void): void {
  setImmediate(() => setImmediate(callback));
}

/** Watches from outside, since a VM in trouble cannot be trusted to say so. Returns the way to stop watching. */
export function watchLimits(current: () => Watched | undefined, onBreach: (reason: string) => void): () => void {
  let isWatching = true;
  const look = (): void => {
    const watched = current();
    const reason = watched && breach(watched);
    if (!reason) return;
    // The example may have ended while this process was busy.
    afterReading(() => {
      if (isWatching && current()?.since === watched.since) onBreach(reason);
    });
  };
  const timer = setInterval(look, 50);
  return () => {
    isWatching = false;
    clearInterval(timer);
  };
}
