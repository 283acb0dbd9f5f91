import { relative, sep } from 'node:path';
import type { ExampleResult, Report } from '../results.ts';

export interface ReportContext {
  /** Paths are shown relative to this folder. */
  cwd: string;
  colour: boolean;
  seconds: number;
}

export type Reporter = (report: Report, context: ReportContext) => string;

export const shortPath = (file: string, { cwd }: Pick<ReportContext, 'cwd'>): string =>
  relative(cwd, file).split(sep).join('/');

export const forShell = (path: string): string =>
  /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;

export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const shownOnly = ({ pages }: Report): number =>
  pages.flatMap(({ blocks }) => blocks).filter(({ state }) => state === 'shown').length;

/** Text in which no character can move a terminal's cursor, or break an XML file. */
export const printable = (text: string): string =>
  text.replace(
    /[^\P{Cc}\n\t]|[\ufffe\uffff]|\p{Cs}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

/** The page's answer and the real one, for reports without room for a diff. */
export const comparison = ({ input, expected, actual }: ExampleResult): string =>
  [input.length > 2000 ? '' : input, expected && `Expected:\n${expected}`, actual && `Actual:\n${actual}`]
    .filter(Boolean)
    .join('\n\n');

export function summaryLine(report: Report, seconds: number): string {
  const { summary, problems, pages, releases } = report;
  const cached = pages.filter((page) => page.cached).length;
  const counts = Object.entries(summary).map(([status, count]) => `${count} ${status}`);
  const severities = ['error', 'warning'].map(
    (severity) => [severity, problems.filter((each) => each.severity === severity).length] as const,
  );
  return [
    releases.length > 0 ? counts.join(', ') : 'examples not checked',
    releases.length > 0 && `${countOf(shownOnly(report), 'block')} shown only`,
    ...severities.map(([severity, count]) => count > 0 && countOf(count, severity)),
    cached > 0 && `${cached} of ${countOf(pages.length, 'page')} from the cache`,
    releases.length > 0 && `OTP ${releases.join(', ')}`,
    `${seconds.toFixed(1)} s`,
  ]
    .filter(Boolean)
    .join(' · ');
}
