import type { PageResult, Problem, Report } from '../results.ts';
import { withoutTwins } from './twins.ts';

const isNotice = ({ severity }: Problem): boolean => severity === 'notice';

const withoutNotices = (problems: Problem[]): Problem[] => problems.filter((problem) => !isNotice(problem));

export function makeReport(checked: PageResult[], further: Problem[], releases: string[], strict = false): Report {
  const pages = withoutTwins(checked);
  const examples = pages.flatMap((page) => page.examples);
  const summary = { passed: 0, failed: 0, unchecked: 0, skipped: 0 };
  for (const { status } of examples) summary[status]++;

  // Each release, and then the renderer, may find the same problem.
  const all = [...pages.flatMap((page) => page.problems), ...further];
  const distinct = [
    ...new Map(all.map((problem) => [`${problem.file}:${problem.line} ${problem.message}`, problem])).values(),
  ];
  distinct.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line);
  const problems = withoutNotices(distinct);

  const ok = summary.failed === 0 && !problems.some(({ severity }) => strict || severity === 'error');
  return {
    pages: pages.map((page) => ({ ...page, problems: withoutNotices(page.problems) })),
    examples,
    problems,
    notices: distinct.filter(isNotice),
    summary,
    releases: [...new Set(releases)],
    ok,
  };
}
