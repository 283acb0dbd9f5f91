import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { digest, packageFile } from '../installation.ts';
import type { Article } from '../render/article.ts';
import type { Cache } from './cache.ts';
import type { Rendered, RenderTask } from './render-page.ts';

/** A thread has to load and warm up the whole renderer, which pays only for so many characters of Markdown. */
const worthAThread = 700_000;

/** Renders pages on this thread, and for a large book on others too. */
export async function renderArticles(tasks: RenderTask[], cache: Cache, jobs: number): Promise<Article[]> {
  // The check goes first, so that its VMs boot meanwhile.
  await nextTurn();
  const articles: Article[] = [];
  const books = new Map(
    [...new Set(tasks.map(({ book }) => book))].map((book) => [book, digest(JSON.stringify(book))]),
  );
  const stale = tasks.flatMap((task, index) => {
    const { page, book, ...rest } = task;
    const slot = `render ${page.file}`;
    const key = digest(page.text, books.get(book) ?? '', JSON.stringify([{ ...page, text: '' }, rest]));
    const known = cache.get<Article>(slot, key);
    if (known) articles[index] = known;
    return known ? [] : { task, index, slot, key };
  });

  // The longest come off first, so that no thread is left alone with one at the end.
  stale.sort((a, b) => a.task.page.text.length - b.task.page.text.length);
  async function work(render: (task: RenderTask) => Promise<Rendered>): Promise<void> {
    for (let next = stale.pop(); next; next = stale.pop()) {
      const { article, dependencies } = await render(next.task);
      articles[next.index] = article;
      cache.set(next.slot, next.key, article, dependencies);
    }
  }

  const size = stale.reduce((sum, { task }) => sum + task.page.text.length, 0);
  const threads = Math.min(jobs, stale.length, Math.floor(size / worthAThread));
  const workers = Array.from(
    { length: Math.max(0, threads - 1) },
    () => new Worker(packageFile('dist/render-worker.js')),
  );
  try {
    await Promise.all([
      ...workers.map((worker) =>
        work(async (task) => {
          worker.postMessage(task);
          return (await once(worker, 'message'))[0];
        }),
      ),
      work(async (task) => {
        // The VMs and the other threads wait for this one to hand them work.
        await nextTurn();
        return (await import('./render-page.ts')).renderPage(task);
      }),
    ]);
  } finally {
    stale.length = 0;
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return articles;
}
