import { Aftermath, type Gap } from '../blocks/aftermath.ts';
import type { Block } from '../blocks/block.ts';
import { type PlacedPart, partsInShells } from '../blocks/shells.ts';
import type { Page } from '../book/page.ts';
import type { ExampleResult, PageResult } from '../results.ts';
import { type Answered, fileChanged, groupBy, type Left, type Mend } from './mend.ts';
import { blockRefusalOf, refusalOf } from './refusals.ts';

export interface Choice {
  mends: Mend[];
  left: Left[];
}

const setupInDoubt = 'the page has an error, so its set-up may not have run. See to that first';

/** The results of a part, one for each release. A module's line is that of its `-module`, so its text finds it. */
function runsOf({ block, part }: PlacedPart, byPlace: Map<string, ExampleResult[]>): ExampleResult[] {
  if (part.kind === 'module') return byPlace.get(`${block.line} ${part.text.trim()}`) ?? [];
  if (!('input' in part)) return [];
  const input = part.kind === 'start' ? `erl ${part.input}` : part.input;
  return byPlace.get(`${block.line} ${input}`)?.filter(({ line }) => line === block.placeOf(part.index).line) ?? [];
}

const failuresOf = ({ block, part, runs }: PlacedPart & { runs: ExampleResult[] }): Answered[] =>
  'expected' in part
    ? runs.filter(({ status }) => status === 'failed').map((example) => ({ example, block, part }))
    : [];

/** The answer to write for a part, or why there is none. An answer is written only if every release gave it. */
function mendFor({ block, part }: PlacedPart, ran: ExampleResult[], page: Page): Mend | string {
  const example = ran.find(({ fix }) => fix);
  const refusal = ran.find((run) => run.refusal)?.refusal;
  if (refusal) return refusal;
  if (!('expected' in part)) return 'a module has no answer to write. Correct the module';
  if (!example?.fix) return 'it gave no answer that could be written there. Edit it by hand';
  const { fix } = example;
  if (!ran.every((run) => JSON.stringify(run.fix) === JSON.stringify(fix)))
    return 'the releases differ. Write "..." for what differs, or mark the block otp=';
  if (part.expected.join('\n') !== example.expected) return fileChanged;
  return refusalOf(example) ?? { example, block, part, fix, page };
}

/** How a part whose answer is not written leaves a gap, if it does. `state` is its block's. */
function gapOf({ block, part }: PlacedPart, runs: ExampleResult[], state: string | undefined): Gap | undefined {
  const where = `on line ${runs[0]?.line ?? block.opening.line}`;
  if (part.kind === 'definitions' || part.kind === 'file')
    return state === 'shown' || state === 'skipped' ? { cause: `the block ${where}, which did not run` } : undefined;
  const subject = part.kind === 'module' ? 'module' : 'example';
  if (runs.length > 0 && runs.every(({ status }) => status === 'skipped'))
    return { cause: `the skipped ${subject} ${where}` };
  const failure = runs.find(({ status }) => status === 'failed');
  return failure && { cause: `the failed ${subject} ${where}`, isFatal: failure.actual === '' };
}

/** Sorts the examples of a page that `wants` picks into those to write and those to leave. */
export function chooseMends(
  page: Page,
  blocks: Block[],
  result: PageResult,
  wants: (example: ExampleResult) => boolean,
): Choice {
  const choice: Choice = { mends: [], left: [] };
  const byPlace = groupBy(result.examples, ({ block, input }) => `${block} ${input}`);
  const states = new Map(result.blocks.map(({ line, state }) => [line, state]));
  const aftermath = new Aftermath();
  const mayLackSetup =
    blocks.some(({ markers }) => markers.setup) && result.problems.some(({ severity }) => severity === 'error');

  const parts = partsInShells(blocks).map((placed) => ({ ...placed, runs: runsOf(placed, byPlace) }));
  const failures = groupBy(parts.flatMap(failuresOf), ({ block }) => block);
  const damaged = new Map(blocks.map((block) => [block, blockRefusalOf(block, failures.get(block) ?? [], blocks)]));

  for (const placed of parts) {
    const { runs } = placed;
    const ran = runs.filter(({ status }) => status !== 'skipped');
    const cause = 'input' in placed.part ? aftermath.causeFor(placed) : undefined;
    const damage = mayLackSetup ? setupInDoubt : damaged.get(placed.block);
    const own = damage ?? mendFor(placed, ran, page);
    const outcome =
      cause && !damage ? `its answer may follow from ${cause}. See to that first, or edit it by hand` : own;
    const wanted = ran.find(wants);
    if (wanted && typeof outcome === 'string') choice.left.push({ example: wanted, why: outcome });
    if (wanted && typeof outcome !== 'string') choice.mends.push(outcome);

    const gap = typeof own === 'string' ? gapOf(placed, runs, states.get(placed.block.line)) : undefined;
    aftermath.pass(placed, gap ?? (cause ? { cause } : undefined));
  }
  return choice;
}
