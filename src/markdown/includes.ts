import { readFrontMatter } from '../book/front-matter.ts';
import { mayInclude } from '../book/include.ts';
import { directivesInProse } from '../book/include-directives.ts';
import { type Host, Includer } from '../book/includer.ts';
import { originsOf } from '../book/origins.ts';
import { locate, originAt, type Page } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import { type Parser, parsePage } from './parse.ts';

const asPage = (text: string): Page => ({ file: '', route: '', text });

const directivesOf = ({ tree, frontMatter }: ParsedPage) => directivesInProse(tree, frontMatter.body);

const prose = (parser: Parser): Host => ({
  directives: (text) => (mayInclude(text) ? directivesOf(parsePage(asPage(text), parser)) : []),
  // The front matter of a file is about that file as a page.
  prepare(lines, { name, range }) {
    if (name || range) return lines;
    const whole = lines.map(({ text }) => text).join('\n');
    const { body } = readFrontMatter(asPage(whole));
    return body === whole ? lines : lines.slice(body.search(/[^\n]|$/));
  },
});

/**
 * Parses a page with the files that its prose includes, whose lines keep their own places. The whole is parsed anew,
 * as a list or a link may start in one file and end in another.
 */
export function parseWithIncludes(page: Page, parser: Parser, root: string): ParsedPage {
  const parsed = parsePage(page, parser);
  const directives = mayInclude(page.text) ? directivesOf(parsed) : [];
  if (directives.length === 0) return parsed;

  const includer = new Includer(root, prose(parser));
  const own = page.text
    .split('\n')
    .map((text, row) => ({ ...originAt(page, row + 1), ...locate(page, row + 1), text }));
  const lines = includer.fill(own, directives);
  const origins = originsOf(lines);
  const whole = parsePage({ ...page, text: lines.map(({ text }) => text).join('\n'), origins }, parser);
  return { ...whole, included: includer.files, problems: [...whole.problems, ...includer.problems] };
}
