import type { Site } from '../formats/site.ts';
import { describeFailure, describeProblem, failingRuns } from '../report/pretty.ts';
import type { Report } from '../results.ts';

/** Puts each failure under its block, and each problem at the top of its page. Those of no one page go on all. */
export function addNotices({ pages }: Site, { problems }: Report): void {
  const context = { cwd: process.cwd(), colour: false, seconds: 0 };
  const files = new Set([...pages.values()].map(({ page }) => page.file));
  for (const current of pages.values()) {
    const { file } = current.page;
    const notices = new Map<number, string>();
    const add = (line: number, text: string): unknown =>
      notices.set(line, notices.has(line) ? `${notices.get(line)}\n\n${text}` : text);
    for (const runs of failingRuns(current.result?.examples ?? []))
      add(runs[0]?.block ?? 0, describeFailure(runs, file, context));
    for (const problem of problems)
      if (problem.file === file || !files.has(problem.file)) add(0, describeProblem(problem, context));
    current.notices = notices;
  }
}
