import { parseGfm } from '../gfm.ts';
import { directivesInProse, directiveTarget, mayInclude } from './include-directives.ts';
import type { Page } from './page.ts';

function includedWhole({ file, text }: Page): string[] {
  const directives = mayInclude(text) ? directivesInProse(parseGfm(text), text) : [];
  return directives
    .map((each) => directiveTarget(each, file))
    .flatMap(({ file, name, range }) => (name || range ? [] : file));
}

/** Those of the unlisted files that the listed pages include whole. As in mdBook, they are no pages of their own. */
export function fragmentsAmong(unlisted: Page[], listed: Page[]): Page[] {
  if (unlisted.length === 0) return [];
  const byFile = new Map(unlisted.map((page) => [page.file, page]));
  const reached = new Set(listed);
  for (const page of reached) {
    for (const fragment of includedWhole(page).flatMap((file) => byFile.get(file) ?? [])) reached.add(fragment);
  }
  return unlisted.filter((page) => reached.has(page));
}
