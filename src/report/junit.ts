import { toXml } from 'xast-util-to-xml';
import { x } from 'xastscript';
import type { ExampleResult, Problem } from '../results.ts';
import { comparison, printable, type Reporter, shortPath } from './reporter.ts';

interface Case {
  file: string;
  line: number;
  name: string;
  outcome?: { kind: 'failure' | 'error' | 'skipped' | 'system-out'; message: string; text?: string };
}

function exampleCase(example: ExampleResult, severalReleases: boolean): Case {
  const { file, line, otp, status, input, reason = '' } = example;
  const outcomes: Record<typeof status, Case['outcome']> = {
    passed: undefined,
    failed: { kind: 'failure', message: reason, text: comparison(example) },
    skipped: { kind: 'skipped', message: reason },
    unchecked: { kind: 'system-out', message: 'It ran, but the page shows no result to compare.' },
  };
  const name = `line ${line}: ${input.split('\n')[0]?.slice(0, 120)}${severalReleases ? ` (OTP ${otp})` : ''}`;
  return { file, line, name, outcome: outcomes[status] };
}

function problemCase({ file, line, severity, message }: Problem, fails: boolean): Case {
  return { file, line, name: `line ${line}: ${severity}`, outcome: { kind: fails ? 'error' : 'system-out', message } };
}

function totals(cases: Case[]): Record<string, number> {
  const count = (kind: string): number => cases.filter(({ outcome }) => outcome?.kind === kind).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

/** GitLab keeps only the first case of a name, so each later one gets a number. */
function withDistinctNames(cases: Case[]): Case[] {
  const taken = new Set<string>();
  return cases.map((each) => {
    const plain = printable(each.name);
    let name = plain;
    for (let count = 2; taken.has(name); count++) name = `${plain} (${count})`;
    taken.add(name);
    return { ...each, name };
  });
}

function caseElement({ line, name, outcome }: Case, file: string) {
  const message = printable(outcome?.message ?? '');
  // GitLab shows the body of an outcome, and neither its message nor its line.
  const body = [`${file}:${line}: ${message}`, printable(outcome?.text ?? '')].filter(Boolean).join('\n\n');
  const detail =
    outcome?.kind === 'system-out' ? x(outcome.kind, message) : outcome && x(outcome.kind, { message }, body);
  return x('testcase', { name, classname: file, file, line }, detail);
}

/** A suite for each file, and a case for each example, problem and notice. */
export const junit: Reporter = (report, context) => {
  // A report that fails without a failure or an error does so because warnings count.
  const warningsFail =
    !report.ok && report.summary.failed === 0 && report.problems.every(({ severity }) => severity === 'warning');
  const cases = [
    ...report.examples.map((example) => exampleCase(example, report.releases.length > 1)),
    ...report.problems.map((problem) => problemCase(problem, warningsFail || problem.severity === 'error')),
    ...report.notices.map((notice) => problemCase(notice, false)),
  ];
  const byFile = new Map<string, Case[]>(cases.map(({ file }) => [file, []]));
  for (const each of cases) byFile.get(each.file)?.push(each);

  const suites = [...byFile].flatMap(([path, own]) => {
    const file = printable(shortPath(path, context));
    return [
      '\n',
      x(
        'testsuite',
        { name: file, ...totals(own) },
        withDistinctNames(own).flatMap((each) => ['\n  ', caseElement(each, file)]),
        '\n',
      ),
    ];
  });
  const root = x('testsuites', { name: 'erlbook', ...totals(cases), time: context.seconds.toFixed(3) }, suites, '\n');
  // The writer leaves `>` as it is, which XML forbids after two closing brackets.
  const xml = toXml(root, { closeEmptyElements: true }).replaceAll(']]>', ']]&gt;');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`;
};
