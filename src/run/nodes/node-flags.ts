import { nameFlag } from '../../blocks/nodes.ts';
import { oneScheduler } from '../../otp/vm.ts';

/** A node is in the background anyway, and one that detached itself would be out of reach. */
const detached = /(?<=^|\s)-detached(?=\s|$)/;

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

const hostOf = (node: string): string => node.slice(node.indexOf('@') + 1);

/** The author's flags, with the whole name of the node in them. */
function named(node: string, written: string): string {
  if (nameFlag.test(written)) return written.replace(nameFlag, (_, flag) => `${flag} ${quoted(node)}`);
  return `${hostOf(node).includes('.') ? '-name' : '-sname'} ${quoted(node)} ${written}`;
}

/** A node that an example names without a host, by `net_kernel:start/2` or with `peer`, is on the page's host. */
const onHostOf = (node: string): string => (node.includes('@') ? `-env ERLBOOK_HOST ${quoted(hostOf(node))}` : '');

/** The flags that start a node, as for `sh`. */
export function nodeFlags(node: string, written: string, namesItself = false): string {
  const flags = `${onHostOf(node)} ${namesItself ? '' : named(node, written.replace(detached, ''))}`;
  return /(?:^|\s)\+/.test(written) ? flags : `${oneScheduler.join(' ')} ${flags}`;
}
