import { describeProblem, failuresOf } from './pretty.ts';
import { countOf, type Reporter, summaryLine } from './reporter.ts';
import { skipLines } from './skips.ts';

/** GitHub drops the whole summary of a step that writes more than a mebibyte. Each section gets a share. */
const maxSectionBytes = 200_000;

/** Code needs no escapes, so nothing that a page or an example wrote is read as Markdown. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

function section(title: string, entries: string[], separator: string): string[] {
  if (entries.length === 0) return [];
  let room = maxSectionBytes;
  const shown = entries.filter((entry) => {
    const size = Buffer.byteLength(entry + separator);
    if (size > room) return false;
    room -= size;
    return true;
  });
  const left = entries.length - shown.length;
  const rest = left > 0 ? [`There is no room here for ${countOf(left, 'other')}. The step's log has them all.`] : [];
  return [`### ${title}`, fenced(shown.join(separator)), ...rest];
}

/** The whole report as Markdown, for the page of a run on GitHub, which shows only the first few annotations. */
export const jobSummary: Reporter = (report, context) => {
  const plain = { ...context, colour: false };
  const [problems = [], notices = []] = [report.problems, report.notices].map((list) =>
    list.map((problem) => describeProblem(problem, plain)),
  );
  const parts = [
    `## erlbook ${report.ok ? 'passed' : 'failed'}`,
    summaryLine(report, context.seconds),
    ...section('Failed examples', failuresOf(report, plain), '\n\n'),
    ...section('Problems', problems, '\n'),
    ...section('Notices', notices, '\n'),
    ...section('Skipped examples', skipLines(report, plain), '\n'),
  ];
  return `${parts.join('\n\n')}\n\n`;
};
