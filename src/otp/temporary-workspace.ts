import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packageFile } from '../installation.ts';
import { allPids, hasVariable } from './processes.ts';
import type { ProcessTree, Workspace } from './workspace.ts';

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}

/** The temporary folders and the programs of one run. None outlives it, even if erlbook is killed. */
export class TemporaryWorkspace implements Workspace {
  readonly isSandbox = false;
  readonly variables = process.env;
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'erlbook-')));
  readonly #janitor: ChildProcess;
  #count = 0;

  constructor() {
    const options: SpawnOptions = { stdio: ['pipe', 'ignore', 'ignore'], detached: true, cwd: '/' };
    this.#janitor = spawn('/bin/sh', [packageFile('src/otp/janitor.sh'), this.root], options);
    this.#janitor.stdin?.on('error', () => {});
  }

  async forPage(): Promise<Workspace> {
    return this;
  }

  newFile(): string {
    return join(this.root, String(++this.#count));
  }

  newFolder(): string {
    const folder = this.newFile();
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  remove(folder: string): void {
    try {
      rmSync(folder, { recursive: true });
    } catch {
      // What cannot be removed now is left to the janitor.
    }
  }

  async writeFile(file: string, content: string, mode: number): Promise<void> {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { mode });
  }

  spawn(program: string, args: string[], options: SpawnOptions): ProcessTree {
    const owner = this.newFile();
    const older = new Set(allPids());
    const child = spawn(program, args, { ...options, env: { ...options.env, ERLBOOK_OWNER: owner }, detached: true });
    const { pid } = child;
    if (pid === undefined) return { child, pids: () => [], kill: () => {} };

    const isDescendant = (other: number): boolean => hasVariable(other, `ERLBOOK_OWNER=${owner}`);
    this.#janitor.stdin?.write(`+${pid}\n`);
    let killed = false;
    return {
      child,
      // This is asked many times a second, so it must not read every process of the machine.
      pids: () => [pid, ...allPids().filter((other) => other !== pid && !older.has(other) && isDescendant(other))],
      kill: () => {
        if (killed) return;
        killed = true;
        [-pid, ...allPids().filter(isDescendant)].forEach(kill);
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
