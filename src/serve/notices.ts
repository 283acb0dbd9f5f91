import { escapeHtml } from '../escape.ts';
import type { Site, SitePage } from '../formats/site.ts';
import { describeFailure, describeProblem, failingRuns } from '../report/pretty.ts';
import type { ExampleResult, Problem, Report } from '../results.ts';
import type { LiveBook } from './live/book.ts';
import { acceptControl, blockControls } from './live/controls.ts';

const context = () => ({ cwd: process.cwd(), colour: false, seconds: 0 });

const describe = (problems: Problem[]): string => problems.map((each) => describeProblem(each, context())).join('\n\n');

const notice = (text: string): string =>
  text && `<pre class="failure" role="alert" tabindex="0">${escapeHtml(text)}</pre>`;

function blockNotices(
  current: SitePage,
  failures: ExampleResult[][],
  line: number,
  live: LiveBook | undefined,
): string {
  const shown = failures
    .filter(([first]) => first?.block === line)
    .map((runs) => notice(describeFailure(runs, current.page.file, context())) + acceptControl(current, runs));
  return (live ? blockControls(current, live.blocksOf(current), line) : '') + shown.join('');
}

/**
 * Puts each failure under its block, and each problem at the top of its page. Those of no one page go on all.
 * Gives the banner that has them where no page of the book is, as at the old address of a renamed one.
 */
export function addNotices(
  { pages }: Site,
  { problems }: Report,
  live: LiveBook | undefined,
): (path: string) => string {
  const files = new Set([...pages.values()].map(({ page }) => page.file));
  const general = problems.filter(({ file }) => !files.has(file));
  for (const current of pages.values()) {
    const own = problems.filter(({ file }) => file === current.page.file);
    const failures = failingRuns(current.result?.examples ?? []);
    current.notices = (line) =>
      line === 0 ? notice(describe([...own, ...general])) : blockNotices(current, failures, line, live);
  }
  const banner = describe(general);
  return (path) => (pages.has(path) ? '' : banner);
}
