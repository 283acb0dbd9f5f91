import { on } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { SitePage } from '../formats/site.ts';
import { digest, packageFile } from '../installation.ts';
import type { Cache } from './cache.ts';
import type { Rendered, RenderTask } from './render-page.ts';

type Render = (task: RenderTask) => Promise<Rendered>;

/** An article, and a digest of all that it was made from. */
type Versioned = Pick<SitePage, 'article' | 'version'>;

/** A thread has to load and warm up the whole renderer, which pays only for so many characters of Markdown. */
const worthAThread = 700_000;

async function renderHere(task: RenderTask): Promise<Rendered> {
  // The VMs and the other threads wait for this one to hand them work.
  await nextTurn();
  return (await import('./render-page.ts')).renderPage(task);
}

/** The worker answers in the order of the tasks. */
function renderOn(worker: Worker): Render {
  const answers = on(worker, 'message');
  return async (task) => {
    worker.postMessage(task);
    return (await answers.next()).value[0];
  };
}

/**
 * Renders pages on this thread, or for a large book on others. While this one has VMs to serve, `claimJobs` is told
 * how many others are at work: a VM that has to share a core with one costs its boot and gains nothing.
 */
export async function renderArticles(
  tasks: RenderTask[],
  cache: Cache,
  jobs: number,
  claimJobs?: (count: number) => void,
): Promise<Versioned[]> {
  // The check goes first, so that its VMs boot meanwhile.
  await nextTurn();
  const articles: Versioned[] = [];
  const books = new Map(
    [...new Set(tasks.map(({ book }) => book))].map((book) => [book, digest(JSON.stringify(book))]),
  );
  const stale = tasks.flatMap((task, index) => {
    const { page, book, ...rest } = task;
    const slot = `render ${page.file}`;
    const key = digest(page.text, books.get(book) ?? '', JSON.stringify([{ ...page, text: '' }, rest]));
    const known = cache.get<Versioned>(slot, key);
    if (known) articles[index] = known;
    return known ? [] : { task, index, slot, key };
  });

  // The longest come off first, so that no thread is left alone with one at the end.
  stale.sort((a, b) => a.task.page.text.length - b.task.page.text.length);
  async function work(render: Render): Promise<void> {
    for (let next = stale.pop(); next; next = stale.pop()) {
      const { article, dependencies } = await render(next.task);
      articles[next.index] = { article, version: digest(next.key, ...dependencies.flat()) };
      cache.set(next.slot, next.key, articles[next.index], dependencies);
    }
  }

  const size = stale.reduce((sum, { task }) => sum + task.page.text.length, 0);
  const lanes = Math.min(jobs, stale.length, Math.max(1, Math.floor(size / worthAThread)));
  const rendersHere = !claimJobs || jobs === 1 || size < worthAThread / 4;
  const count = Math.max(rendersHere ? 0 : 1, lanes - 1);
  const workers = Array.from({ length: count }, () => new Worker(packageFile('dist/render-worker.js')));
  claimJobs?.(count);
  try {
    // A worker gets two pages at a time, so that it never waits for the next.
    const renders = workers.map(renderOn).flatMap((render) => [render, render]);
    await Promise.all([...renders, ...(rendersHere ? [renderHere] : [])].map(work));
  } finally {
    stale.length = 0;
    claimJobs?.(0);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return articles;
}
