import type { Root } from 'mdast';
import { type Plugin, type Processor, unified } from 'unified';
import { readFrontMatter } from '../book/front-matter.ts';
import { locate, type Page } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import { parseGfm } from '../gfm.ts';
import { error } from '../results.ts';
import { colons } from './masks/colons.ts';
import { dollars } from './masks/dollars.ts';
import { type Parse, withSyntax } from './masks/masked-syntax.ts';
import { defused, findTooDeep, maxNesting } from './nesting.ts';
import { withTightDefinitions } from './tight-definitions.ts';

export type Parser = Pick<Processor<Root>, 'parse'>;

/** Stands where remark-parse would, and like it honours the syntax that other plugins add. */
export const remarkParser: Plugin<[], string, Root> = function () {
  const isTakenByPlugin = (mark: string): boolean =>
    this.data('micromarkExtensions')?.some(({ flow }) => flow?.[mark.charCodeAt(0)]) ?? false;
  const gfm: Parse = (text) => parseGfm(text, this.data());
  const withFormulas: Parse = (text) => (isTakenByPlugin('$') ? gfm : withSyntax(gfm, dollars))(text);
  this.parser = (text) => withSyntax(withFormulas, colons(isTakenByPlugin(':')))(text);
};

/** Parses a page. One that is nested too deeply has an empty tree, and a problem that says so. */
export function parsePage(page: Page, parser: Parser = unified().use(remarkParser)): ParsedPage {
  const frontMatter = readFrontMatter(page);
  const { body, problems } = frontMatter;
  const parse = (text: string): Root => parser.parse(text);

  const harmless = defused(body);
  const first = parse(harmless);
  const tooDeep = findTooDeep(first, body);
  if (tooDeep) {
    const message = `the Markdown is nested more than ${maxNesting} levels deep. Flatten it.`;
    const refusal = error(locate(page, tooDeep.position?.start.line ?? 1), message);
    return { page, frontMatter, tree: { type: 'root', children: [] }, problems: [...problems, refusal] };
  }
  const tree = withTightDefinitions(harmless === body ? first : parse(body), body, parse);
  return { page, frontMatter, tree, problems };
}
