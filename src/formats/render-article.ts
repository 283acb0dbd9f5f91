import { readTree } from '../markdown/tree.ts';
import { error } from '../results.ts';
import type { Article, ArticleInput } from './article.ts';
import { articleHtml } from './html/article-html.ts';

/** Parses a page once, and writes each of the book's formats from that tree. */
export async function renderArticle(input: ArticleInput): Promise<Article> {
  const { page, book, frontMatter } = input;
  const pageTree = readTree(input);
  const { tree, title, description, headings, problems } = pageTree;

  const markdown = book.formats.includes('markdown')
    ? (await import('./markdown/markdown-output.ts')).markdownOutput(tree, input)
    : undefined;
  const man = book.formats.includes('man')
    ? (await import('./man/man-output.ts')).manOutput(pageTree, input)
    : undefined;
  if (book.formats.includes('man') && frontMatter.man !== undefined && !man) {
    problems.push(
      error(
        { file: page.file, line: 1 },
        '"man" in the front matter is not a section. Write its number, as in "man: 1".',
      ),
    );
  }
  return { title, description, headings, markdown, man, problems, ...(await articleHtml(pageTree, input)) };
}
