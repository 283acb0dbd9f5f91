import type { Place } from '../results.ts';
import { comparison, printable, type Reporter, shortPath, summaryLine } from './reporter.ts';

const maxMessageLength = 4000;

const escapeData = (text: string): string => printable(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub shows as annotations on the lines of a change. */
export const github: Reporter = (report, context) => {
  // GitHub wants paths from the root of the repository, wherever the step runs.
  const cwd = process.env.GITHUB_WORKSPACE ?? context.cwd;
  const annotation = (level: string, { file, line }: Place, title: string, message: string): string =>
    `::${level} file=${escapeProperty(shortPath(file, { cwd }))},line=${line},title=${escapeProperty(title)}::${escapeData(message.slice(0, maxMessageLength))}\n`;

  const failures = report.examples
    .filter(({ status }) => status === 'failed')
    .map((example) =>
      annotation('error', example, `erlbook on OTP ${example.otp}`, `${example.reason}\n\n${comparison(example)}`),
    );
  const problems = report.problems.map((problem) => annotation(problem.severity, problem, 'erlbook', problem.message));
  return `${failures.join('')}${problems.join('')}${summaryLine(report, context.seconds)}\n`;
};
