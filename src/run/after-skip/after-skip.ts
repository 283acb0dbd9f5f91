import type { Block, Part, Prompt } from '../../blocks/block.ts';
import { quitOf } from '../../blocks/quit.ts';
import { partsInShells } from '../../blocks/shells.ts';
import type { Status } from '../../results.ts';
import { givenBy, mayExport, missedBy, withoutSpaces } from './needs.ts';

type OutcomeOf = (block: Block, part: Part) => { status: Status; actual?: string; moduleExists?: boolean } | undefined;

const outlivesShell = (part: Part, name: string): boolean =>
  part.kind !== 'prompt' || /^the (?:file|module)/.test(name);

const reasonFor = (name: string): string =>
  `it needs a ${name.split(' ')[1]} that a skipped block above would have given. Let that block run.`;

/** Takes back what a part that did run has forgotten, or has replaced with a version of its own. */
function withdraw(part: Part, ofPage: Set<string>, ofShell: Set<string>): void {
  const drop = (names: Set<string>, isGone: (name: string) => boolean): void => {
    for (const name of names) if (isGone(name)) names.delete(name);
  };
  if (part.kind === 'module') drop(ofPage, (name) => name.startsWith(`the function ${part.name}:`));
  if (part.kind !== 'prompt') return;
  if (quitOf(part)) ofShell.clear();
  for (const [, variable] of withoutSpaces(part.input).matchAll(/(?:^|,)f\((\w*)\)/g))
    drop(ofShell, (name) => (variable ? name === `the variable ${variable}` : name.startsWith('the variable')));
}

/**
 * The failed prompts that the shell says lacked something which a skipped part would have given, each with a reason to skip it.
 * A prompt that gave another value is not among them, since nothing shows that the skip is why.
 */
export function failedForLack(blocks: Block[], outcomeOf: OutcomeOf): Map<Prompt, string> {
  const lacking = new Map<Prompt, string>();
  const ofPage = new Set<string>();
  const ofShells = new Map<number, Set<string>>();

  for (const { block, part, shell } of partsInShells(blocks)) {
    const ofShell = ofShells.get(shell) ?? new Set();
    ofShells.set(shell, ofShell);
    const { status, actual = '', moduleExists } = outcomeOf(block, part) ?? {};
    const missed = part.kind === 'prompt' && status === 'failed' ? missedBy(part, actual) : [];
    const isLacked = (name: string): boolean =>
      (ofShell.has(name) || ofPage.has(name)) &&
      (!name.startsWith('the module ') || (!moduleExists && mayExport(name, missed, blocks)));
    const lacked = missed.find(isLacked);
    if (lacked && part.kind === 'prompt') lacking.set(part, reasonFor(lacked));

    withdraw(part, ofPage, ofShell);
    if (lacked || status === 'skipped')
      for (const name of givenBy(part)) (outlivesShell(part, name) ? ofPage : ofShell).add(name);
  }
  return lacking;
}
