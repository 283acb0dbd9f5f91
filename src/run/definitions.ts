import type { Definitions } from '../blocks/block.ts';
import { desugar } from '../erlang/desugar.ts';
import { ErlangSyntaxError } from '../erlang/groups.ts';
import type { Definition } from '../otp/protocol.ts';
import { error, type Place, warning } from '../results.ts';
import type { Context } from './context.ts';
import { unhide } from './hidden-names.ts';

function labelOf({ kind, name, arity }: Omit<Definition, 'id'>): string {
  if (kind === 'function') return `${name}/${arity}`;
  return kind === 'attribute' ? name : `the ${kind} ${name}`;
}

/** The definitions of one page. */
export class DefinitionList {
  /** By id, from 1. */
  readonly #all: { label: string; place: Place; isReported: boolean }[] = [];

  defines(name: string, arity: number): boolean {
    return this.#all.some(({ label }) => label === `${name}/${arity}`);
  }

  add({ forms: written }: Definitions, { block, session, ledger, limits }: Context): void {
    const place = block.placeOf(written[0]?.index ?? 0);
    const unfinished = written.find(({ isFinished }) => !isFinished);
    if (unfinished) {
      const message = `${labelOf(unfinished)} has no full stop, so its block is shown only, and the earlier version still answers. End it with ".".`;
      if (this.defines(unfinished.name, unfinished.arity))
        ledger.report(warning(block.placeOf(unfinished.index), message));
      return;
    }
    let forms: Definition[];
    try {
      forms = written.map(({ index, ...form }) => ({
        ...form,
        text: block.markers.infix ? desugar(form.text) : form.text,
        id: this.#all.push({ label: labelOf(form), place: block.placeOf(index), isReported: false }),
      }));
    } catch (cause) {
      if (!(cause instanceof ErlangSyntaxError)) throw cause;
      ledger.report(error(place, cause.message));
      return;
    }

    session.enqueue<'define'>({
      step: { do: 'define', forms },
      limits,
      settle: (answer) => {
        if (answer.kind === 'lost') {
          ledger.report(error(place, `the definitions could not be read: ${answer.reason}`));
          return;
        }
        if (answer.parsed) session.share({ do: 'define', forms });
        if (!answer.faults.some(({ id }) => forms.some((form) => form.id === id))) ledger.accept(block);
        for (const { id, message } of answer.faults) {
          const definition = this.#all[id - 1];
          if (!definition || definition.isReported) continue;
          definition.isReported = true;
          const effect = answer.parsed
            ? 'does not compile, so no prompt can use it'
            : 'does not parse, so its block is shown only';
          ledger.report(
            warning(
              definition.place,
              `${definition.label} ${effect}: ${unhide(message)}. Correct it, or mark the block ignore.`,
            ),
          );
        }
      },
    });
  }
}
