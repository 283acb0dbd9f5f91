import { appendFileSync } from 'node:fs';
import { printable, type ReportContext, shortPath } from '../report/reporter.ts';
import { type ReporterName, reporters } from '../report/reporters.ts';
import { ErlbookError, type Report } from '../results.ts';
import { remedyFor } from './remedies.ts';

export const exitCodes = { ok: 0, failures: 1, unable: 2 };

/** Whether a person is watching this stream, and has not asked for plain output. */
export const isLive = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export const reportContext = (since = 0): ReportContext => ({
  cwd: process.cwd(),
  colour: isLive(process.stdout),
  seconds: (performance.now() - since) / 1000,
});

export const displayPath = (file: string): string => printable(shortPath(file, { cwd: process.cwd() }) || '.');

/** Tells the user something. Standard output is left to the report, unless that is for people too. */
export function tell(message: string, reporter: ReporterName = 'pretty'): void {
  (reporter === 'pretty' ? process.stdout : process.stderr).write(`${message}\n`);
}

/** A summary that cannot be written is no reason to change the verdict. */
async function writeJobSummary(report: Report, file: string): Promise<void> {
  const { jobSummary } = await import('../report/job-summary.ts');
  const cwd = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const summary = jobSummary(report, { ...reportContext(), cwd });
  try {
    appendFileSync(file, summary);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    tell(`erlbook: the job summary cannot be written (${code}). Check GITHUB_STEP_SUMMARY.`, 'github');
  }
}

export async function printReport(report: Report, name: ReporterName = 'pretty'): Promise<void> {
  const reporter = await reporters[name]();
  process.stdout.write(reporter(report, reportContext()));
  process.exitCode = report.ok ? exitCodes.ok : exitCodes.failures;
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  if (name === 'github' && summaryFile) await writeJobSummary(report, summaryFile);
}

/** Why erlbook could not do its job. Only a fault of its own gets a stack trace. */
export function describeError(cause: unknown): string {
  if (cause instanceof ErlbookError) {
    return printable(
      cause.place
        ? `${displayPath(cause.place.file)}:${cause.place.line}  error: ${cause.message}`
        : `erlbook: ${cause.message}`,
    );
  }
  const { syscall, message, stack } = cause as NodeJS.ErrnoException;
  if (syscall) return printable(`erlbook: ${message}. ${remedyFor(cause as NodeJS.ErrnoException)}`);
  return `erlbook: this is a fault in erlbook itself. Please report it, with the page that caused it.\n${stack ?? cause}`;
}
