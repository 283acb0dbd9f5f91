import type { Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import type { Problem } from '../results.ts';

/** What the `markers` setting names in vain. Only all the pages of a book can tell. */
export async function unusedMarkers(pages: Page[], settings: Settings): Promise<Problem[]> {
  if (Object.keys(settings.markers).length === 0) return [];
  const { unmatchedGlobs } = await import('../blocks/page-markers.ts');
  return unmatchedGlobs(pages, settings);
}
