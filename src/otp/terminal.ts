import { once } from 'node:events';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { environment, type Runtime } from './environment.ts';
import { type Limits, megabyte, tooMuchOutput, watchLimits } from './limits.ts';
import type { ProcessTree } from './workspace.ts';

export interface CommandOutcome {
  /** Standard output and standard error, as they came. */
  output: string;
  status: number;
  /** Why it had to be stopped. */
  stopped?: string;
}

// Each command has an sh of its own. The folder, the exported variables and `$?` carry over, as at a terminal.
const script = `
if [ -s "$1" ]; then owner=$ERLBOOK_OWNER; . "$1"; ERLBOOK_OWNER=$owner; cd "$ERLBOOK_FOLDER"; fi
state=$1 command=$2 previous=$3
trap 'export ERLBOOK_FOLDER="$PWD"; export -p >"$state"' EXIT
set --
[ "$previous" = 0 ] || (exit "$previous")
eval "$command"`;

/** Runs the commands of one page in `sh`. */
export class Terminal {
  readonly #runtime: Runtime;
  readonly #folder: string;
  readonly #state: string;
  readonly #trees: ProcessTree[] = [];
  #status = 0;

  constructor(runtime: Runtime, folder: string) {
    this.#runtime = runtime;
    this.#folder = folder;
    this.#state = runtime.workspace.newFile();
  }

  async run(command: string, limits: Limits): Promise<CommandOutcome> {
    const { workspace, codePath } = this.#runtime;
    const env = environment(this.#runtime);
    if (codePath.length > 0)
      env.ERL_AFLAGS = `-pa ${codePath
        .toReversed()
        .map((folder) => `"${folder}"`)
        .join(' ')} -- ${env.ERL_AFLAGS ?? ''}`;

    // A file and not a pipe, which a program in the background would keep open.
    const stdout = workspace.newFile();
    const descriptor = openSync(stdout, 'a');
    const tree = workspace.spawn('/bin/sh', ['-c', script, 'sh', this.#state, command, String(this.#status)], {
      cwd: this.#folder,
      env,
      stdio: ['ignore', descriptor, descriptor],
    });
    closeSync(descriptor);
    this.#trees.push(tree);

    let stopped: string | undefined;
    const watched = { limits, since: performance.now(), pids: tree.pids, stdout };
    const unwatch = watchLimits(
      () => (tree.child.exitCode === null ? watched : undefined),
      (reason) => {
        stopped ??= reason;
        tree.kill();
      },
    );
    const [code, signal] = await once(tree.child, 'exit').catch((cause: Error) => {
      stopped = `sh did not start (${cause.message})`;
      return [];
    });
    unwatch();

    if (signal) stopped ??= `it was killed by ${signal}`;
    if (statSync(stdout).size > limits.maxOutput * megabyte) stopped ??= tooMuchOutput(limits);
    this.#status = code ?? 1;
    return stopped
      ? { output: '', status: 1, stopped }
      : { output: readFileSync(stdout, 'utf8').replaceAll('\r\n', '\n'), status: code };
  }

  /** Ends what the commands have left running. */
  close(): void {
    for (const tree of this.#trees) tree.kill();
  }
}
