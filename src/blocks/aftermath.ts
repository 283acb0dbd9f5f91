import { codeTokens } from '../erlang/lexer.ts';
import { atomName } from '../erlang/literals.ts';
import type { Part } from './block.ts';
import { codeOf } from './known-atoms.ts';
import { isSelfContained } from './self-contained.ts';
import type { PlacedPart } from './shells.ts';

/** A part that did not run as the page means it to. */
export interface Gap {
  /** Such as `the skipped example on line 3`. */
  cause: string;
  /** It took its shell with it, and so all that was bound before. */
  isFatal?: boolean;
}

/** The modules, definitions and files by which later parts can refer to a part. */
function namesOf(part: Part): string[] {
  if (part.kind === 'definitions') return part.forms.map(({ name }) => name);
  return 'name' in part ? [part.name, part.name.replace(/\.erl$/, '')] : [];
}

function mentionsOf(part: Part): string[] {
  if (part.kind === 'command' || part.kind === 'start') return part.input.match(/\w+/g) ?? [];
  return codeTokens(codeOf(part)).flatMap(({ kind, text }) => {
    if (kind === 'string') return [text.slice(1, -1), text.slice(1, -1).replace(/\.erl$/, '')];
    return kind === 'atom' || kind === 'variable' ? [atomName(text)] : [];
  });
}

const variablesOf = (part: Part): string[] =>
  codeTokens(codeOf(part)).flatMap(({ kind, text }) => (kind === 'variable' && text !== '_' ? [text] : []));

/** Follows a page down, and tells which answers may be what they are only because of a gap above them. */
export class Aftermath {
  /** The cause for each name that may not mean what the page says. */
  readonly #names = new Map<string, string>();
  /** What each name's own code mentions. It may be defined before what it calls. */
  readonly #uses = new Map<string, string[]>();
  readonly #shells = new Map<number | 'sh', { cause?: string; seen: Set<string>; doubted: Set<string> }>();

  #shellOf({ part, shell }: PlacedPart) {
    const key = part.kind === 'command' ? 'sh' : shell;
    const state = this.#shells.get(key) ?? { seen: new Set(), doubted: new Set() };
    this.#shells.set(key, state);
    return state;
  }

  /** The gap from which a part's answer may follow. */
  causeFor(placed: PlacedPart): string | undefined {
    const { part } = placed;
    const reached = new Set(this.#names.size > 0 ? mentionsOf(part) : []);
    for (const name of reached) {
      if (this.#names.has(name)) return this.#names.get(name);
      for (const used of this.#uses.get(name) ?? []) reached.add(used);
    }
    const { cause, doubted } = this.#shellOf(placed);
    if (!cause || part.kind !== 'prompt') return cause;
    return isSelfContained(part.input) && !variablesOf(part).some((name) => doubted.has(name)) ? undefined : cause;
  }

  /** Takes note of the next part of the page. */
  pass(placed: PlacedPart, gap: Gap | undefined): void {
    const { part } = placed;
    const names = namesOf(part);
    const uses = names.length > 0 ? mentionsOf(part) : [];
    for (const name of names) {
      this.#uses.set(name, uses);
      if (gap) this.#names.set(name, gap.cause);
      else this.#names.delete(name);
    }
    if (!('input' in part)) return;
    const shell = this.#shellOf(placed);
    const variables = variablesOf(part);
    for (const name of variables) shell.seen.add(name);
    if (!gap) return;
    shell.cause ??= gap.cause;
    for (const name of gap.isFatal ? shell.seen : variables) shell.doubted.add(name);
  }
}
