import { mayInclude } from './include.ts';
import type { Page } from './page.ts';

/** The pages of a folder that are more than parts of others. A Markdown parser is loaded only if one has an include. */
export async function withoutFragments(pages: Page[], main?: string): Promise<Page[]> {
  if (!pages.some(({ text }) => mayInclude(text))) return pages;
  const { fragmentsAmong } = await import('./fragments.ts');
  const fragments = fragmentsAmong(
    pages,
    ({ route, file }) => file === main || /(?:^|\/)(?:index|404)\.html$/.test(route),
  );
  return pages.filter((page) => !fragments.includes(page));
}
