import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../installation.ts';

/** A program, with all that it starts in turn. */
export interface ProcessTree {
  child: ChildProcess;
  pids: () => number[];
  kill: () => void;
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}

function pidsWithVariable(assignment: string): number[] {
  const inherits = (pid: string): boolean => {
    try {
      return readFileSync(`/proc/${pid}/environ`).includes(`${assignment}\0`);
    } catch {
      return false; // It has ended, or is another user's.
    }
  };
  return existsSync('/proc/self')
    ? readdirSync('/proc')
        .filter((name) => /^\d+$/.test(name) && inherits(name))
        .map(Number)
    : [];
}

/** The temporary folders and the programs of one run. None outlives it, even if erlbook is killed. */
export class Workspace {
  readonly #root = realpathSync(mkdtempSync(join(tmpdir(), 'erlbook-')));
  readonly #janitor: ChildProcess;
  #count = 0;

  constructor() {
    const options: SpawnOptions = { stdio: ['pipe', 'ignore', 'ignore'], detached: true, cwd: '/' };
    this.#janitor = spawn('/bin/sh', [packageFile('src/otp/janitor.sh'), this.#root], options);
    this.#janitor.stdin?.on('error', () => {});
  }

  /** A path that nothing has used yet. */
  newPath(): string {
    return join(this.#root, String(++this.#count));
  }

  newFolder(): string {
    const folder = this.newPath();
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  /** Frees a folder early. */
  remove(folder: string): void {
    try {
      rmSync(folder, { recursive: true });
    } catch {
      // What cannot be removed now is left to the janitor.
    }
  }

  spawn(program: string, args: string[], options: SpawnOptions): ProcessTree {
    const owner = this.newPath();
    const child = spawn(program, args, { ...options, env: { ...options.env, ERLBOOK_OWNER: owner }, detached: true });
    const { pid } = child;
    if (pid === undefined) return { child, pids: () => [], kill: () => {} };

    const descendants = (): number[] => pidsWithVariable(`ERLBOOK_OWNER=${owner}`);
    this.#janitor.stdin?.write(`+${pid}\n`);
    let killed = false;
    return {
      child,
      pids: () => [...new Set([pid, ...descendants()])],
      kill: () => {
        if (killed) return;
        killed = true;
        [-pid, ...descendants()].forEach(kill);
        this.#janitor.stdin?.write(`-${pid}\n`);
      },
    };
  }

  async close(): Promise<void> {
    if (this.#janitor.exitCode !== null || this.#janitor.signalCode !== null) return;
    this.#janitor.stdin?.end();
    await once(this.#janitor, 'exit');
  }
}
