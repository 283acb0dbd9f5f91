import type { PluggableList } from 'unified';
import type { PageBlocks } from '../blocks/read-blocks.ts';
import { viewOf } from '../blocks/view.ts';
import { readMeasurements } from '../book/benchmark-results.ts';
import type { Page } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import { pageName } from '../book/routes.ts';
import type { Settings } from '../book/settings.ts';
import type { BookContext } from '../markdown/context.ts';
import { maxNesting } from '../markdown/nesting.ts';
import type { MarkdownProcessor } from '../markdown/processor.ts';
import { extendTree } from '../markdown/tree.ts';
import { ErlbookError, error, type Measurement, type Problem } from '../results.ts';
import { type Article, emptyArticle } from './article.ts';
import { type Format, formats } from './formats.ts';
import { articleHtml, htmlProcessor } from './html/article-html.ts';

/** All that an article depends on, besides its page and the files that the page names. */
export interface RenderOptions {
  settings: Settings;
  formats: Format[];
  book: BookContext;
  sourceLinks: Record<string, string>;
}

export type Renderer = (parsed: ParsedPage, blocks: PageBlocks, options: RenderOptions) => Promise<Article>;

function measurementsOf({ file }: Page, problems: Problem[]): Measurement[] {
  try {
    return readMeasurements(file);
  } catch (cause) {
    if (!(cause instanceof ErlbookError && cause.place)) throw cause;
    problems.push(error(cause.place, cause.message));
    return [];
  }
}

/** Makes articles with a book's plugins. Every format is written from the one tree. */
export function articleRenderer(markdown: MarkdownProcessor, rehypePlugins: PluggableList): Renderer {
  const html = htmlProcessor(rehypePlugins);

  const render: Renderer = async ({ page, tree, frontMatter }, { blocks, included, problems: found }, options) => {
    const { settings, book, sourceLinks } = options;
    const problems = [...found];
    const values = Object.fromEntries([...frontMatter.values].map(([key, { value }]) => [key, value]));
    const input = {
      page,
      body: frontMatter.body,
      frontMatter: values,
      blocks: blocks.map((block) => viewOf(block, blocks)),
      measurements: blocks.some(({ markers }) => markers.bench) ? measurementsOf(page, problems) : [],
      book,
      settings,
    };
    const pageTree = await extendTree(tree, input, markdown);
    const parts: Article['parts'] = {};
    for (const name of options.formats) parts[name] = await formats[name].part?.(pageTree, markdown.data());

    const infix = typeof values.infix === 'boolean' ? values.infix : settings.infix;
    const content = await articleHtml(pageTree, { infix, sourceLinks }, html);
    const { title, description, headings } = pageTree;
    problems.push(...pageTree.problems);
    return { title, description, headings, ...content, needs: [...pageTree.needs], parts, included, problems };
  };

  return (parsed, blocks, options) =>
    render(parsed, blocks, options).catch((cause) => {
      // Raw HTML can be nested in ways that only its parser sees.
      if (!(cause instanceof RangeError && cause.message.includes('call stack'))) throw cause;
      const { file, route } = parsed.page;
      const tooDeep = error({ file, line: 1 }, `the page is nested more than ${maxNesting} levels deep. Flatten it.`);
      return emptyArticle(pageName(route), [...blocks.problems, tooDeep]);
    });
}
