import { realPath } from '../paths.ts';
import type { PageResult } from '../results.ts';

const verdictsOf = ({ examples, problems }: PageResult): string =>
  JSON.stringify([examples.map(({ line, status }) => [line, status]), problems.map(({ message }) => message)]);

/**
 * Through a link, one file can be two pages. It is reported once, under its real path if that is one of them.
 * Markers by glob can give the two different verdicts, and then both are reported.
 */
export function withoutTwins(pages: PageResult[]): PageResult[] {
  const kept = new Map<string, PageResult>();
  for (const page of pages) {
    const real = realPath(page.file);
    const key = `${real} ${verdictsOf(page)}`;
    if (!kept.has(key) || page.file === real) kept.set(key, page);
  }
  const reported = new Set(kept.values());
  return pages.filter((page) => reported.has(page));
}
