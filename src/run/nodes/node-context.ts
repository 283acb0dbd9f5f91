import type { Context } from '../context.ts';
import type { Cluster } from './cluster.ts';
import type { NamedNode } from './named-node.ts';

/** What running a part on a named node takes. */
export interface NodeContext extends Context {
  node: NamedNode;
  cluster: Cluster;
}
