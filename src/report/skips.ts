import type { Place, Report } from '../results.ts';
import { printable, type ReportContext, shortPath } from './reporter.ts';

/** The examples that were skipped for one reason. The place is that of the first. */
interface Skips extends Place {
  reason: string;
  count: number;
  releases: Set<string>;
}

/** The most frequent reason comes first. Like the summary, this counts an example once for each release. */
function groupSkips({ examples }: Report): Skips[] {
  const groups = new Map<string, Skips>();
  for (const { status, file, line, otp, reason = 'no reason was given' } of examples) {
    if (status !== 'skipped') continue;
    // Reasons that differ only in the line that they point to are one kind.
    const kind = reason.replace(/\bline \d+/g, 'line');
    const group = groups.get(kind) ?? { file, line, reason, count: 0, releases: new Set() };
    group.count++;
    group.releases.add(otp);
    groups.set(kind, group);
  }
  return [...groups.values()].sort((a, b) => b.count - a.count);
}

/** A line for each reason why examples were skipped. */
export function skipLines(report: Report, context: Pick<ReportContext, 'cwd'>): string[] {
  return groupSkips(report).map(({ file, line, reason, count, releases }) => {
    const on = releases.size < report.releases.length ? ` on OTP ${[...releases].join(', ')}` : '';
    const place = `${count > 1 ? 'first at' : 'at'} ${shortPath(file, context)}:${line}`;
    return printable(`${count} skipped${on}, ${place}: ${reason}`);
  });
}
