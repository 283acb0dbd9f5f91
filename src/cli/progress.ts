import type { Observer } from '../pipeline/options.ts';
import { printable } from '../report/reporter.ts';
import type { Place } from '../results.ts';
import { displayPath, isLive } from './output.ts';

/** After this many milliseconds an example is named. */
const long = 1000;

/** Runs some work with a progress line on a terminal. Elsewhere only notices are printed. */
export async function withProgress<Result>(work: (observer: Observer) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  if (!isLive(stderr)) return work({ notice: (message) => stderr.write(`${message}\n`) });

  const running = new Map<string, { place: Place; input: string; since: number }>();
  let [total, done] = [0, 0];
  const show = (line: string): boolean => stderr.write(`\r\x1b[K${line}`);

  const timer = setInterval(() => {
    if (total === 0) return;
    const [slowest] = [...running.values()].sort((a, b) => a.since - b.since);
    const elapsed = slowest ? performance.now() - slowest.since : 0;
    const detail =
      slowest && elapsed > long
        ? ` · ${Math.floor(elapsed / 1000)} s on ${displayPath(slowest.place.file)}:${slowest.place.line}  ${slowest.input}`
        : '';
    show(
      printable(`Checked ${done} of ${total} pages${detail}`.replace(/\s*\n\s*/g, ' ')).slice(
        0,
        (stderr.columns || 80) - 1,
      ),
    );
  }, 100);

  try {
    return await work({
      notice: (message) => show(`${message}\n`),
      pagesFound: (count) => {
        total += count;
      },
      exampleStarted: (page, place, input) => running.set(page, { place, input, since: performance.now() }),
      pageChecked: (page) => {
        running.delete(page);
        done++;
      },
    });
  } finally {
    clearInterval(timer);
    show('');
  }
}
