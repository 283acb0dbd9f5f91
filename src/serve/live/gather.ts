/** In milliseconds. A browser that got every line of a loop by itself would be too busy for Stop. */
const delay = 50;

/** Passes text on in few pieces. */
export function gather(send: (text: string) => void): { add: (text: string) => void; flush: () => void } {
  let waiting = '';
  const flush = (): void => {
    if (waiting) send(waiting);
    waiting = '';
  };
  const add = (text: string): void => {
    if (!waiting) setTimeout(flush, delay);
    waiting += text;
  };
  return { add, flush };
}
