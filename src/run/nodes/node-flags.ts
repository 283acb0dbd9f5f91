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

/** A VM that names itself with `net_kernel:start/2` has to believe that it is on the page's host. */
function onHostOf(node: string): string {
  const [host, ...domain] = hostOf(node).split('.');
  const settings = `inet_db:set_hostname(${JSON.stringify(host)}), inet_db:set_domain(${JSON.stringify(domain.join('.'))})`;
  return `-eval ${quoted(settings)}`;
}

/** The flags that start a node, as for `sh`. */
export function nodeFlags(node: string, written: string, namesItself = false): string {
  const flags = namesItself ? onHostOf(node) : named(node, written.replace(detached, ''));
  return /(?:^|\s)\+/.test(written) ? flags : `${oneScheduler.join(' ')} ${flags}`;
}
