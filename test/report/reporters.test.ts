import { expect, test } from 'vitest';
import { github } from '../../src/report/github.ts';
import { jobSummary } from '../../src/report/job-summary.ts';
import { junit } from '../../src/report/junit.ts';
import { makeReport } from '../../src/report/make-report.ts';
import { pretty } from '../../src/report/pretty.ts';
import { type ExampleResult, error, notice, type Problem } from '../../src/results.ts';
import { makeBook } from '../support/books.ts';

const cwd = process.env.GITHUB_WORKSPACE ?? '/book';
const context = { cwd, colour: false, seconds: 0 };
const at = (line: number) => ({ file: `${cwd}/a.md`, line });

function example(line: number, status: ExampleResult['status'], rest: Partial<ExampleResult> = {}): ExampleResult {
  return { ...at(line), block: 1, otp: '27', status, input: 'f().', expected: 'a', actual: 'b', ...rest };
}

function reportOf(examples: ExampleResult[], problems: Problem[] = []) {
  const page = { file: at(1).file, examples, problems, blocks: [], cached: false };
  const releases = examples.map(({ otp }) => otp);
  return makeReport([page], [], releases);
}

test.each([pretty, github, jobSummary])(
  'skips are grouped by their reason, the most frequent first: %#',
  (reporter) => {
    const report = reportOf([
      example(2, 'skipped', { otp: '25', reason: 'it needs OTP 27' }),
      ...['25', '27'].map((otp) => example(5, 'skipped', { otp, reason: 'it needs line 2' })),
      example(9, 'skipped', { reason: 'it needs line 7' }),
    ]);
    expect(reporter(report, context)).toContain(
      '3 skipped, first at a.md:5: it needs line 2\n1 skipped on OTP 25, at a.md:2: it needs OTP 27\n',
    );
  },
);

test.each([pretty, github, jobSummary, junit])('a notice is shown: %#', (reporter) => {
  expect(reporter(reportOf([], [notice(at(3), 'some advice')]), context)).toContain('some advice');
});

test('each annotation for GitHub names its place in its text', () => {
  const report = reportOf([example(2, 'failed', { reason: 'it differs' })], [error(at(4), 'x'), notice(at(5), 'y')]);
  expect(github(report, context).split('\n').slice(0, 3)).toEqual([
    expect.stringMatching(/^::error file=a\.md,line=2,[^:]*::a\.md:2: it differs/),
    '::error file=a.md,line=4,title=erlbook::a.md:4: x',
    '::notice file=a.md,line=5,title=erlbook::a.md:5: y',
  ]);
});

test('JUnit cases have distinct names, and their reasons in their bodies', () => {
  const examples = [example(2, 'failed', { reason: 'it timed out' }), example(2, 'skipped', { reason: 'ignored' })];
  const xml = junit(reportOf(examples, [error(at(3), 'one'), error(at(3), 'two'), notice(at(4), 'three')]), context);
  expect([...xml.matchAll(/<testcase name="([^"]*)"/g)].map(([, name]) => name)).toEqual([
    'line 2: f().',
    'line 2: f(). (2)',
    'line 3: error',
    'line 3: error (2)',
    'line 4: notice',
  ]);
  for (const body of ['2: it timed out\n\nf().', '2: ignored<', '3: one<', '3: two<'])
    expect(xml).toContain(`>a.md:${body}`);
  expect(xml).toContain('tests="5" failures="1" errors="2" skipped="1"');
});

test('the job summary fits in what GitHub takes, and no answer can end its code', () => {
  const failures = Array.from({ length: 3000 }, (_, line) => example(line, 'failed', { actual: '```語'.repeat(99) }));
  const summary = jobSummary(reportOf(failures, [error(at(1), 'a problem')]), context);
  expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024);
  expect(summary).toMatch(/^## erlbook failed\n.*\n````text\na\.md:0 .*no room here for \d+ others.*a problem/s);
});

test('the github reporter adds to the job summary, and keeps its status if it cannot', async () => {
  const book = makeBook({ 'index.md': '# A\n', 'summary.txt': 'Earlier\n' });
  const run = (file: string) =>
    book.start(['build', '--no-check', '--reporter', 'github'], { env: { GITHUB_STEP_SUMMARY: file } }).finished;
  const [, lost] = await Promise.all([run('summary.txt'), run('missing/summary.txt')]);
  expect(book.read('summary.txt')).toMatch(/^Earlier\n## erlbook passed\n/);
  expect(lost).toMatchObject({ status: 0, stderr: expect.stringContaining('GITHUB_STEP_SUMMARY') });
});
