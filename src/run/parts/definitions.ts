import type { Definitions } from '../../blocks/block.ts';
import { desugar } from '../../erlang/desugar.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import type { Defined, Definition } from '../../otp/protocol.ts';
import { error, warning } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';
import { unhide } from '../hidden-names.ts';
import type { PageState } from '../page-state.ts';

function labelOf({ kind, name, arity }: Omit<Definition, 'id'>): string {
  if (kind === 'function') return `${name}/${arity}`;
  return kind === 'attribute' ? name : `the ${kind} ${name}`;
}

/** Warns once of each definition that is broken. */
function reportFaults({ parsed, faults }: Defined, { definitions, verdicts }: PageState): void {
  const effect = parsed ? 'does not compile, so no prompt can use it' : 'does not parse, so its block is shown only';
  for (const { id, message } of faults) {
    const definition = definitions[id - 1];
    if (!definition || definition.isReported) continue;
    definition.isReported = true;
    const advice = `${definition.label} ${effect}: ${unhide(message)}. Correct it, or mark the block ignore.`;
    verdicts.report(warning(definition.place, advice));
  }
}

function define({ forms: written }: Definitions, { block, session, page, limits }: Context): void {
  const { verdicts } = page;
  const place = block.placeOf(written[0]?.index ?? 0);
  const unfinished = written.find(({ isFinished }) => !isFinished);
  if (unfinished) {
    const message = `${labelOf(unfinished)} has no full stop, so its block is shown only, and the earlier version still answers. End it with ".".`;
    if (page.defines(unfinished.name, unfinished.arity))
      verdicts.report(warning(block.placeOf(unfinished.index), message));
    return;
  }
  let forms: Definition[];
  try {
    forms = written.map((form) => {
      const { kind, name, arity, text, index } = form;
      // Part of a module need not compile without the rest.
      const isReported = page.blocksInModules.has(block);
      const id = page.definitions.push({ label: labelOf(form), place: block.placeOf(index), isReported });
      return { id, kind, name, arity, text: block.markers.infix ? desugar(text) : text };
    });
  } catch (cause) {
    if (!(cause instanceof ErlangSyntaxError)) throw cause;
    verdicts.report(error(place, cause.message));
    return;
  }

  session.enqueue<'define'>({
    step: { do: 'define', forms },
    limits,
    settle: (answer) => {
      if (answer.kind === 'lost') {
        verdicts.report(error(place, `the definitions could not be read: ${answer.reason}`));
        return;
      }
      if (answer.parsed) session.share({ do: 'define', forms });
      if (!answer.faults.some(({ id }) => forms.some((form) => form.id === id))) verdicts.accept(block);
      reportFaults(answer, page);
    },
  });
}

export const definitionsRunner: PartRunner<Definitions> = { run: define, needsVm: true };
