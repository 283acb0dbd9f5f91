import type { SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { ErlbookError } from '../results.ts';
import { findOnPath } from './otp.ts';
import { familyOf } from './processes.ts';
import { mountFlags } from './sandbox-mounts.ts';
import type { ProcessTree, Workspace } from './workspace.ts';

const harmlessVariable = /^(?:PATH|TZ|USER|LOGNAME|ERL_(?:[AZ]?FLAGS|COMPILER_OPTIONS))$/;

const unavailable = (cause: string): ErlbookError =>
  new ErlbookError(`there can be no sandbox here, so nothing was run: ${cause}`);

function tool(name: string, debianPackage: string): string {
  const program = findOnPath(name);
  if (program) return program;
  throw unavailable(`${name} is not on PATH. It needs Linux, with the package ${debianPackage} installed.`);
}

/** Waits for a program to end. Gives what it complained of, unless it succeeded. */
async function complaintOf({ child }: ProcessTree): Promise<string | undefined> {
  const [complaint, [status]] = await Promise.all([child.stderr && text(child.stderr), once(child, 'exit')]);
  return status === 0 ? undefined : complaint?.trim() || `status ${status}`;
}

const refusedBySystem = (complaint: string | undefined): ErlbookError =>
  unavailable(
    `${complaint}\nAllow unprivileged user namespaces, or run erlbook outside the container that forbids them.`,
  );

/**
 * A workspace whose programs run in bubblewrap. They share one loopback, and can write only to the files and folders
 * that this sandbox has handed out.
 */
export class Sandbox implements Workspace {
  readonly isSandbox = true;

  readonly #outer: Workspace;
  readonly #readable: string[];
  readonly #writable: string[] = [];
  /** A process that does nothing but keep the network namespace, which bubblewrap by itself cannot share. */
  readonly #keeper: { tree: ProcessTree; pid: string };

  private constructor(outer: Workspace, readable: string[], keeper: { tree: ProcessTree; pid: string }) {
    this.#outer = outer;
    this.#readable = readable;
    this.#keeper = keeper;
  }

  /** Its programs see the system's folders and the `readable` ones. */
  static async open(outer: Workspace, readable: string[]): Promise<Sandbox> {
    const flags = ['--unshare-user', '--unshare-net', '--dev-bind', '/', '/'];
    const tree = outer.spawn(tool('bwrap', 'bubblewrap'), [...flags, '/bin/sh', '-c', 'echo $$; read _'], { cwd: '/' });
    const pid = await Promise.race([
      tree.child.stdout && once(tree.child.stdout, 'data').then((line) => String(line).trim()),
      complaintOf(tree).then((complaint) => Promise.reject(refusedBySystem(complaint))),
    ]);
    const sandbox = new Sandbox(outer, readable, { tree, pid: `${pid}` });
    // Otherwise every example would fail for it, as if the page were wrong.
    const complaint = await complaintOf(sandbox.spawn('/bin/sh', ['-c', ''], { cwd: '/', env: {} }));
    if (complaint !== undefined) throw refusedBySystem(complaint);
    return sandbox;
  }

  get root(): string {
    return this.#outer.root;
  }

  get variables(): NodeJS.ProcessEnv {
    const inherited = Object.entries(process.env).filter(([name]) => harmlessVariable.test(name));
    return { ...Object.fromEntries(inherited), HOME: this.root, TMPDIR: this.root };
  }

  forPage(codePath: string[]): Promise<Workspace> {
    return Sandbox.open(this.#outer, [...this.#readable, ...codePath]);
  }

  /** The file exists from the start, and is mounted by itself, so that no program can put a link in its place. */
  newFile(): string {
    const file = this.#outer.newFile();
    writeFileSync(file, '');
    this.#writable.push(file);
    return file;
  }

  newFolder(): string {
    const folder = this.#outer.newFolder();
    this.#writable.push(folder);
    return folder;
  }

  /** A program that is still dying could swap a folder for a link meanwhile, so this is left to the janitor. */
  remove(): void {}

  /** Writes from inside, where a link that an example has made leads nowhere else. */
  async writeFile(file: string, content: string, mode: number): Promise<void> {
    const script = 'mkdir -p "$(dirname "$0")" && cat >"$0" && chmod "$1" "$0"';
    const tree = this.spawn('/bin/sh', ['-c', script, file, mode.toString(8)], { cwd: '/', env: this.variables });
    tree.child.stdin?.on('error', () => {}).end(content);
    // The file may be a pipe that nothing reads.
    const timer = setTimeout(tree.kill, 60_000);
    const complaint = await complaintOf(tree).finally(() => clearTimeout(timer));
    if (complaint !== undefined) throw Object.assign(new Error(complaint), { code: complaint });
  }

  spawn(program: string, args: string[], options: SpawnOptions): ProcessTree {
    const join = ['--target', this.#keeper.pid, '--user', '--net', '--preserve-credentials'];
    const confine = ['--unshare-user', '--unshare-pid', '--unshare-ipc', '--unshare-uts', '--cap-drop', 'ALL'];
    const mounts = mountFlags(this.#readable, this.root, this.#writable.filter(existsSync));
    const command = [tool('bwrap', 'bubblewrap'), ...confine, ...mounts, '--chdir', `${options.cwd}`, program, ...args];
    const tree = this.#outer.spawn(tool('nsenter', 'util-linux'), [...join, '--', ...command], options);
    return { ...tree, pids: () => familyOf(tree.child.pid ?? 0) };
  }

  async close(): Promise<void> {
    this.#keeper.tree.kill();
  }
}
