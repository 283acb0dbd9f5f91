// A page's right verdicts are those that it gets in new VMs. This file alone decides when a page must run again.

import type { ShellAnswer } from '../answers.ts';
import type { Prompt } from '../blocks/block.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { textOf } from '../match/other-text.ts';
import { hasWildcard } from '../match/wildcard.ts';
import type { Observation } from '../otp/protocol.ts';
import type { Vm } from '../otp/vm.ts';
import type { PageResult } from '../results.ts';
import type { Outcome } from './verdicts.ts';

/** How one run of a page is made. */
export interface Attempt {
  /** Whether the page gets only VMs in which nothing has run. This defines its right verdicts. */
  isolate: boolean;
  /** The prompts at which nobody types, whatever their answers seem to show. */
  unattended?: Prompt[];
}

export interface Tried {
  result: PageResult;
  /** The prompts that failed after a program was given what seemed to be typed. */
  mistyped: Prompt[];
}

/** Ends a run in which a new VM might have done otherwise. That never happens with `isolate`. */
class InDoubt extends Error {}

const failuresIn = ({ result }: Tried): number => result.examples.filter(({ status }) => status === 'failed').length;

/** A page that `runsOnce` may change things outside its VMs, so it gets new ones from the start. */
export async function runUntilSure<Run extends Tried>(
  run: (attempt: Attempt) => Promise<Run>,
  { isolate, runsOnce }: { isolate: boolean; runsOnce: boolean },
): Promise<Run> {
  if (runsOnce) return run({ isolate: true });
  const first = await run({ isolate }).catch((cause) => {
    if (cause instanceof InDoubt) return run({ isolate: true });
    throw cause;
  });
  if (first.mistyped.length === 0) return first;
  // What looked like typed text may be what the program prints at the end of its input.
  const second = await run({ isolate: true, unattended: first.mistyped });
  return failuresIn(second) < failuresIn(first) ? second : first;
}

/** What running out of processes looks like. The shell and the server need some too. */
const signsOfCrowding = /system.limit|Too many processes|killed the shell/;

/** Whether an answer has a map that is compared as text. One that is a whole result, or part of one, has no order. */
function showsKeyOrder(expected: string[], { pieces, ending, text }: ShellAnswer): boolean {
  const hasMap = (part: string): boolean => part.includes('=>');
  if (hasMap(textOf(pieces))) return true;
  if (!hasMap(text)) return false;
  if (ending !== 'value' || expected.some(hasWildcard)) return true;
  return codeTokens(text).some((token) => token.kind === 'string' && hasMap(token.text));
}

/** Is told what happens in a run of a page, and aborts the run as soon as a new VM might have done otherwise. */
export class Rerun {
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  #hasUsedVm = false;
  #hasSmallVm = false;

  noteVm({ used, isRoomy }: Vm): void {
    this.#hasUsedVm ||= used;
    this.#hasSmallVm ||= !isRoomy;
  }

  noteObservation({ what }: Observation): void {
    this.#abortIf((what === 'history' && this.#hasUsedVm) || (what === 'capacity' && this.#hasSmallVm));
  }

  /** The shell's printing is not observed, so the answer has to show whether the order of keys mattered. */
  noteAnswer(expected: string[], answer: ShellAnswer): void {
    this.#abortIf(this.#hasUsedVm && expected.length > 0 && showsKeyOrder(expected, answer));
  }

  noteOutcome({ status, actual, reason }: Outcome): void {
    this.#abortIf(this.#hasUsedVm && status === 'failed');
    this.#abortIf(this.#hasSmallVm && signsOfCrowding.test(`${actual} ${reason}`));
  }

  /** A used VM halts when its history could show. If it crashed, only a new one can tell which example is to blame. */
  noteLostVm(): void {
    this.#abortIf(this.#hasUsedVm);
  }

  /** Aborts a run that nobody waits for any more. */
  cancel(): void {
    this.#controller.abort();
  }

  #abortIf(isInDoubt: boolean): void {
    if (isInDoubt) this.#controller.abort(new InDoubt());
  }
}
