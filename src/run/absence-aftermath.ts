import { Aftermath } from '../blocks/aftermath.ts';
import type { Block } from '../blocks/block.ts';
import { codeOf } from '../blocks/known-atoms.ts';
import { partsInShells } from '../blocks/shells.ts';
import type { ExampleResult } from '../results.ts';
import { missedBy } from './after-skip/needs.ts';

/** Gives the first absent application that some code uses, or that its answer complains of. */
type AbsenceIn = (code: string, actual: string) => string | undefined;

/** For each example that depends on code which uses an absent application, that application. */
export function dependents(
  examples: ExampleResult[],
  blocks: Block[],
  absenceIn: AbsenceIn,
): Map<ExampleResult, string> {
  const byPlace = new Map(examples.map((example) => [`${example.block} ${example.line}`, example]));
  const aftermath = new Aftermath();
  const found = new Map<ExampleResult, string>();
  const first: { ofSetup?: string; ofPrompts?: string } = {};
  for (const placed of partsInShells(blocks)) {
    const { block, part } = placed;
    const example = 'input' in part ? byPlace.get(`${block.line} ${block.placeOf(part.index).line}`) : undefined;
    // A file or a module that an earlier shell should have made is missed in any later one.
    const missed = example && part.kind === 'prompt' ? missedBy(part, example.actual) : [];
    const missesFile = missed.some((name) => /^the (?:file|module|source)/.test(name));
    const inherited =
      example && (aftermath.causeFor(placed) ?? first.ofSetup ?? (missesFile ? first.ofPrompts : undefined));
    if (example && inherited) found.set(example, inherited);

    const code = part.kind === 'file' && block.language === 'erlang' ? block.lines.join('\n') : codeOf(part);
    const cause = absenceIn(code, example?.actual ?? '') ?? inherited;
    aftermath.pass(placed, cause ? { cause } : undefined);
    if (example) first.ofPrompts ??= cause;
    if (example && block.markers.setup === true) first.ofSetup ??= cause;
  }
  return found;
}
