import { type BlockSettings, readBlocks } from '../blocks/read-blocks.ts';
import { viewOf } from '../blocks/view.ts';
import { readMeasurements, resultsFileOf } from '../book/benchmark-results.ts';
import type { Page } from '../book/page.ts';
import { pageName } from '../book/routes.ts';
import { type Article, type BookContext, emptyArticle } from '../formats/article.ts';
import { renderArticle } from '../formats/render-article.ts';
import { ErlbookError, error, type Problem } from '../results.ts';
import { type Dependencies, dependenciesOn } from './cache.ts';

/** All that a page's article depends on, but for the files that it includes. It can be sent to a thread. */
export interface RenderTask {
  page: Page;
  settings: BlockSettings;
  sourceLinks: Record<string, string>;
  book: BookContext;
}

export interface Rendered {
  article: Article;
  dependencies: Dependencies;
}

function measurementsOf({ file }: Page, problems: Problem[]): ReturnType<typeof readMeasurements> {
  try {
    return readMeasurements(file);
  } catch (cause) {
    if (!(cause instanceof ErlbookError && cause.place)) throw cause;
    problems.push(error(cause.place, cause.message));
    return [];
  }
}

export async function renderPage({ page, settings, sourceLinks, book }: RenderTask): Promise<Rendered> {
  const { blocks, frontMatter, problems, refused } = readBlocks(page, settings);
  const hasBenchmarks = blocks.some(({ markers }) => markers.bench);
  const included = blocks.flatMap((block) => block.included ?? []);
  const dependencies = dependenciesOn([...included, ...(hasBenchmarks ? [resultsFileOf(page.file)] : [])]);
  if (refused) return { article: emptyArticle(pageName(page.route), problems), dependencies };

  const values = Object.fromEntries([...frontMatter.values].map(([key, { value }]) => [key, value]));
  try {
    const article = await renderArticle({
      page,
      body: frontMatter.body,
      frontMatter: values,
      blocks: blocks.map((block) => viewOf(block, blocks)),
      infix: typeof values.infix === 'boolean' ? values.infix : settings.infix,
      measurements: hasBenchmarks ? measurementsOf(page, problems) : [],
      sourceLinks,
      book,
    });
    return { article: { ...article, included, problems: [...problems, ...article.problems] }, dependencies };
  } catch (cause) {
    // Raw HTML can be nested in ways that only its parser sees.
    if (!(cause instanceof RangeError && cause.message.includes('call stack'))) throw cause;
    const tooDeep = error({ file: page.file, line: 1 }, 'the page is nested more than 200 levels deep. Flatten it.');
    return { article: emptyArticle(pageName(page.route), [...problems, tooDeep]), dependencies };
  }
}
