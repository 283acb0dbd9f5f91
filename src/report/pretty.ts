import { diffArrays } from 'diff';
import picocolors from 'picocolors';
import { type ExampleResult, exampleKey, type Problem, type Report } from '../results.ts';
import { coverageLines } from './coverage.ts';
import { forShell, printable, type ReportContext, type Reporter, shortPath, summaryLine } from './reporter.ts';
import { skipLines } from './skips.ts';

const maxDiffLines = 40;
const maxLineLength = 400;

const linesOf = (text: string): string[] => (text === '' ? [] : text.split('\n'));
const clipped = (line: string): string =>
  printable(line.length > maxLineLength ? `${line.slice(0, maxLineLength)} …` : line);

/** The comments below an answer lead to the next prompt, and are no difference unless the real answer has such lines. */
function answerLines(expected: string, actual: string): string[] {
  const lines = linesOf(expected);
  return /^\s*%/m.test(actual) ? lines : lines.slice(0, lines.findLastIndex((line) => !/^\s*(?:%|$)/.test(line)) + 1);
}

function diff({ expected, actual }: ExampleResult, { colour }: ReportContext): string[] {
  const { red, green, dim } = picocolors.createColors(colour);
  const [before, after] = [answerLines(expected, actual), linesOf(actual)];
  const whole = [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return (diffArrays(before, after, { timeout: 500 }) ?? whole).flatMap(({ value, added, removed }) => {
    const [most, mark, paint] = added ? [maxDiffLines, '+', green] : removed ? [maxDiffLines, '-', red] : [6, ' ', dim];
    const painted = (part: string[]): string[] => part.map((line) => paint(`${mark} ${clipped(line)}`.trimEnd()));
    if (value.length <= most + 1) return painted(value);
    return [
      ...painted(value.slice(0, most / 2)),
      dim(`  (${value.length - most} more lines)`),
      ...painted(value.slice(-most / 2)),
    ];
  });
}

function excerpt({ excerpt: quoted }: ExampleResult, { colour }: ReportContext): string[] {
  const { dim } = picocolors.createColors(colour);
  const { firstLine = 0, lines = [] } = quoted ?? {};
  const width = String(firstLine + lines.length - 1).length;
  return lines.map((line, index) =>
    `${dim(`${String(firstLine + index).padStart(width)} │`)} ${clipped(line)}`.trimEnd(),
  );
}

/** One failure, given its results on all the releases that ran the example. */
export function describeFailure(runs: ExampleResult[], page: string, context: ReportContext): string {
  const { bold, red } = picocolors.createColors(context.colour);
  const failures = runs.filter(({ status }) => status === 'failed');
  const [first] = failures;
  if (!first) return '';

  const on = (some: ExampleResult[]): string => `OTP ${some.map(({ otp }) => otp).join(', ')}`;
  const ways = [...new Set(failures.map(({ actual }) => actual))].map((actual) =>
    failures.filter((run) => run.actual === actual),
  );
  const fine = runs.filter(({ status }) => status === 'passed' || status === 'unchecked');
  const differences = ways.map((way) => {
    const lines = way[0]?.actual ? diff(way[0], context) : [];
    return runs.length > 1 ? [`Fails on ${on(way)}${lines.length > 0 ? ':' : '.'}`, ...lines] : lines;
  });
  const canUpdate = first.fix && ways.length === 1 && fine.length === 0;
  const paragraphs = [
    excerpt(first, context),
    ...differences,
    fine.length > 0 ? [`Passes on ${on(fine)}. Write "..." for what differs, or mark the block otp=.`] : [],
    canUpdate
      ? [`If the shell is right, run: erlbook check --update ${printable(forShell(shortPath(page, context)))}`]
      : [],
  ];
  const place = printable(`${shortPath(first.file, context)}:${first.excerpt?.faultyLine ?? first.line}`);
  const body = paragraphs
    .filter(({ length }) => length > 0)
    .map((lines) => lines.map((line) => `  ${line}`.trimEnd()).join('\n'));
  return [`${bold(place)}  ${red(printable(first.reason ?? ''))}`, ...body].join('\n\n');
}

export function describeProblem({ file, line, severity, message }: Problem, context: ReportContext): string {
  const { bold, red, yellow, cyan } = picocolors.createColors(context.colour);
  const label = { error: red, warning: yellow, notice: cyan }[severity](severity);
  return `${bold(printable(`${shortPath(file, context)}:${line}`))}  ${label}: ${printable(message)}`;
}

/** The results of each example that has failed on some release. */
export function failingRuns(examples: ExampleResult[]): ExampleResult[][] {
  const runs = new Map(
    examples.filter(({ status }) => status === 'failed').map((example) => [exampleKey(example), [] as ExampleResult[]]),
  );
  if (runs.size > 0) for (const example of examples) runs.get(exampleKey(example))?.push(example);
  return [...runs.values()];
}

export const failuresOf = ({ pages }: Report, context: ReportContext): string[] =>
  pages.flatMap(({ file, examples }) => failingRuns(examples).map((runs) => describeFailure(runs, file, context)));

export const pretty: Reporter = (report, context) => {
  const { red, green } = picocolors.createColors(context.colour);
  const skips = skipLines(report, context).join('\n');
  const problems = [...report.notices, ...report.problems]
    .map((problem) => describeProblem(problem, context))
    .join('\n');
  const coverage = report.coverage && coverageLines(report.coverage, context).join('\n');
  const summary = (report.ok ? green : red)(summaryLine(report, context.seconds));
  return `${[...failuresOf(report, context), problems, skips, coverage, summary].filter(Boolean).join('\n\n')}\n`;
};
