import { setImmediate as nextTurn } from 'node:timers/promises';
import { resultsFileOf } from '../book/benchmark-results.ts';
import type { Page } from '../book/page.ts';
import { ownMermaidOf } from '../book/settings.ts';
import type { Memoized } from '../cache/memo.ts';
import type { Article } from '../formats/article.ts';
import type { Format } from '../formats/formats.ts';
import { sourcesOf } from '../formats/html/site/sources.ts';
import { lazy } from '../lazy.ts';
import { bookContext } from './book-context.ts';
import type { Document } from './document.ts';
import { hasPlugins } from './plugins.ts';
import type { Project } from './project.ts';
import { Turns } from './turns.ts';

/** Renders each page by itself, in the order of the pages. No verdict goes into an article, so it need not wait for one. */
export async function renderPages(
  documents: Document[],
  formats: Format[],
  project: Project,
  unpublished: Page[] = [],
): Promise<Memoized<Article>[]> {
  // A check that runs meanwhile goes first, so that its VMs boot while the cache is read.
  await nextTurn();
  const { settings, memo } = project;
  const book = bookContext(
    documents.map(({ page }) => page),
    unpublished,
    project,
  );
  const renderer = lazy(async () => {
    const { articleRenderer } = await import('../formats/render-article.ts');
    return articleRenderer(await project.markdown(), (await project.plugins()).rehype);
  });
  // One page at a time, so that few trees are held at once and no VM waits long for an answer.
  const turns = new Turns(1);

  const articles = documents.map(({ page, read, takeTree }) => {
    const inputs = { page, settings, formats, book, sourceLinks: sourcesOf(page, settings).links };
    return memo(`render ${page.file}`, inputs, async (given, reads) => {
      const endTurn = await turns.take(0);
      const [render, reading, parsed] = await Promise.all([renderer(), read(), takeTree()]);
      const article = await render(parsed, reading, given).finally(endTurn);
      reads.files(reading.included, reading.readAt);
      if (reading.blocks.some(({ markers }) => markers.bench)) reads.files([resultsFileOf(page.file)]);
      if (article.needs.includes('diagrams')) reads.files([ownMermaidOf(settings)]);
      // There is no telling what a plugin reads.
      if (hasPlugins(settings)) reads.keepInMemory();
      return article;
    });
  });
  return Promise.all(articles).finally(() => turns.cancel());
}
