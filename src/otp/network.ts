import { randomBytes } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Runtime } from './environment.ts';

const privateFlags =
  '-start_epmd false -epmd_module erlbook_epmd -nocookie -kernel inet_dist_use_interface {127,0,0,1}';

/** Lets the nodes of one page find each other on loopback, and no others. erlbook_epmd.erl is its other half. */
export class Network {
  /** `runtime`, with an environment in which every `erl` joins this network: also one that an example starts. */
  readonly runtime: Runtime;
  readonly #folder: string;

  constructor(runtime: Runtime) {
    const { workspace, support } = runtime;
    this.#folder = workspace.newFolder();
    const inetrc = join(this.#folder, 'inetrc');
    // A named node would ask the system's resolver for the machine's name as it boots.
    writeFileSync(inetrc, '{lookup, [file]}.\n');
    writeFileSync(join(this.#folder, 'cookie'), randomBytes(16).toString('hex').toUpperCase(), { mode: 0o600 });
    const variables = {
      ERLBOOK_NODES: this.#folder,
      ERL_INETRC: inetrc,
      ERL_AFLAGS: `-pz "${support.server}" ${privateFlags} -- ${workspace.variables.ERL_AFLAGS ?? ''}`,
    };
    this.runtime = { ...runtime, variables };
  }

  /** Forgets the port of a node that has ended, before any other program can be given that port. */
  unlist(node: string): void {
    try {
      rmSync(join(this.#folder, `node-${Buffer.from(node).toString('hex').toUpperCase()}`));
    } catch {
      // It was never listed.
    }
  }
}
