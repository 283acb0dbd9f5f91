import type { Prompt } from '../../blocks/block.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import type { Limits } from '../../otp/limits.ts';
import { patience } from '../settle-prompt.ts';

/** After how many milliseconds a reader would take a prompt to be waiting for another terminal. */
export function timeToLeave({ input }: Prompt, { timeout }: Limits): number {
  const words = new Set(codeTokens(input).map(({ text }) => text));
  if (words.has('after') || words.has('sleep')) return Number.POSITIVE_INFINITY;
  const mostOfLimit = 0.75 * timeout * 1000;
  return words.has('receive') ? Math.min(patience, mostOfLimit) : mostOfLimit;
}

/** A prompt that has been typed on a node, and whose answer may depend on what the page types on another. */
export class TypedPrompt {
  /** Whether the time that it waits does not count against its limit. */
  isExcused = false;

  readonly #answer: Promise<boolean>;
  #onIdle = (): void => {};

  constructor(typing: Promise<void>) {
    this.#answer = typing.then(() => false);
    // If the run is cancelled, nobody may be left to ask.
    this.#answer.catch(() => {});
  }

  /** Notes that no process of the node has anything to do. */
  noteIdle(): void {
    this.#onIdle();
  }

  /** Gives `false` once it is answered, or `true` if the node is still idle after some time. */
  isWaiting(milliseconds = 0): Promise<boolean> {
    const deadline = performance.now() + milliseconds;
    const idle = new Promise<boolean>((resolve) => {
      // The first report may have been on its way already.
      let reports = 0;
      this.#onIdle = () => {
        if (performance.now() >= deadline && ++reports > 1) resolve(true);
      };
    });
    return Promise.race([this.#answer, idle]);
  }
}
