import { filled } from '../../../book/filled.ts';
import { encodeRoute, ownFolder } from '../../../book/routes.ts';
import type { Status } from '../../../results.ts';
import type { Site, SitePage } from '../../site.ts';

export const verificationRoute = `${ownFolder}/verification.html`;

const statuses: Status[] = ['passed', 'failed', 'unchecked', 'skipped'];

function counts({ result, article }: SitePage): number[] {
  const ran = new Set(
    result?.blocks.filter(({ state }) => state !== 'shown' && state !== 'skipped').map(({ line }) => line),
  );
  return [
    ...statuses.map((status) => result?.examples.filter((example) => example.status === status).length ?? 0),
    article.blocks.filter((line) => !ran.has(line)).length,
  ];
}

/** What the page that sums up the book's checks is filled with. */
export function verificationView({ pages, settings }: Site): object {
  const rows = [...pages.values()].map((each) => ({
    title: each.article.title,
    href: `../${encodeRoute(each.page.route)}`,
    counts: counts(each),
  }));
  const releases = new Set(
    [...pages.values()].flatMap(({ result }) => result?.blocks.flatMap((block) => block.releases) ?? []),
  );
  return {
    rows,
    totals: (rows[0]?.counts ?? []).map((_, column) => rows.reduce((sum, row) => sum + (row.counts[column] ?? 0), 0)),
    releases: [...releases].join(', '),
    wereRun: filled(settings.labels.wereRun, { releases: [...releases].join(', ') }),
    severalReleases: releases.size > 1,
  };
}
