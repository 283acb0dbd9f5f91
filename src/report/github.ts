import type { Place } from '../results.ts';
import { comparison, printable, type Reporter, shortPath, summaryLine } from './reporter.ts';
import { skipLines } from './skips.ts';

const maxMessageLength = 4000;

const escapeData = (text: string): string => printable(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub shows as annotations on the lines of a change. */
export const github: Reporter = (report, context) => {
  // GitHub wants paths from the root of the repository, wherever the step runs.
  const cwd = process.env.GITHUB_WORKSPACE ?? context.cwd;
  const annotation = (level: string, { file, line }: Place, title: string, message: string): string => {
    const path = shortPath(file, { cwd });
    // Past the first few of a step, an annotation is only in the log, which hides its properties.
    const text = escapeData(`${path}:${line}: ${message.slice(0, maxMessageLength)}`);
    return `::${level} file=${escapeProperty(path)},line=${line},title=${escapeProperty(title)}::${text}`;
  };

  const failures = report.examples
    .filter(({ status }) => status === 'failed')
    .map((example) =>
      annotation('error', example, `erlbook on OTP ${example.otp}`, `${example.reason}\n\n${comparison(example)}`),
    );
  const problems = [...report.problems, ...report.notices].map((problem) =>
    annotation(problem.severity, problem, 'erlbook', problem.message),
  );
  const skips = skipLines(report, { cwd }).map((line) => line.replaceAll('\n', ' '));
  return `${[...failures, ...problems, ...skips, summaryLine(report, context.seconds)].join('\n')}\n`;
};
