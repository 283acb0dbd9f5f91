import type { Page } from '../book/page.ts';
import { ErlbookError, type Problem } from '../results.ts';
import type { Project } from './project.ts';

export async function readReferencePages(
  _modules: string[],
  _project: Project,
): Promise<{ pages: Page[]; problems: Problem[] }> {
  throw new ErlbookError('reference pages are not supported yet.');
}
