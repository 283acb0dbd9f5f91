import { type Reporter, shortPath, shownOnly } from './reporter.ts';

export const json: Reporter = (report, context) => {
  const paths = new Map<string, string>();
  const short = (file: string): string =>
    paths.get(file) ?? paths.set(file, shortPath(file, context)).get(file) ?? file;
  const document = {
    version: 1,
    summary: report.summary,
    examples: report.examples.map(({ file, line, otp, status, input, expected, actual, reason }) => ({
      file: short(file),
      line,
      otp,
      status,
      input,
      expected,
      actual,
      reason,
    })),
    problems: report.problems.map(({ file, line, severity, message }) => ({
      file: short(file),
      line,
      severity,
      message,
    })),
    notices: report.notices.map(({ file, line, message }) => ({ file: short(file), line, message })),
    coverage: report.coverage?.map((each) => ({ ...each, file: short(each.file) })),
    shownOnly: shownOnly(report),
    pages: { total: report.pages.length, cached: report.pages.filter(({ cached }) => cached).length },
  };
  return `${JSON.stringify(document, undefined, 2)}\n`;
};
