/** Lets so many jobs run at once. Of those that wait, the costliest goes first, so that none is left alone at the end. */
export class Turns {
  #free: number;
  #waiting: { cost: number; start: () => void }[] = [];

  constructor(count: number) {
    this.#free = count;
  }

  /** Waits for a turn, and gives the way to end it. Ending it twice does no harm. */
  async take(cost: number): Promise<() => void> {
    await new Promise<void>((start) => {
      this.#waiting.splice(this.#waiting.findLastIndex((other) => other.cost < cost) + 1, 0, { cost, start });
      // Jobs that are asked for together are weighed together, and the VMs are heard in between.
      setImmediate(() => this.#startNext());
    });
    let isOver = false;
    return () => {
      if (isOver) return;
      isOver = true;
      this.#free++;
      setImmediate(() => this.#startNext());
    };
  }

  /** Drops the jobs that wait, after one has shown that the run cannot go on. */
  cancel(): void {
    this.#waiting = [];
  }

  #startNext(): void {
    const next = this.#free > 0 ? this.#waiting.pop() : undefined;
    if (!next) return;
    this.#free--;
    next.start();
  }
}
