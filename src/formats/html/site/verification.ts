import { filled } from '../../../book/filled.ts';
import type { ModuleEntry } from '../../../book/page.ts';
import { encodeRoute, hrefTo, ownFolder } from '../../../book/routes.ts';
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

/** The modules whose public functions lack something, and a sentence about them all. */
function coverageView({ pages, settings }: Site): object | undefined {
  const modules = [...pages.values()].flatMap(({ page: { module, route }, uses = {} }) => {
    const functions = module?.entries.filter(({ kind }) => kind === 'function') ?? [];
    const links = (lacks: (entry: ModuleEntry) => boolean) =>
      functions.filter(lacks).map(({ anchor }) => ({ name: anchor, href: hrefTo(route, verificationRoute, anchor) }));
    const [undocumented, untested] = [links(({ isDocumented }) => !isDocumented), links(({ anchor }) => !uses[anchor])];
    return module
      ? { name: module.name, href: hrefTo(route, verificationRoute), functions, undocumented, untested }
      : [];
  });
  const count = (list: 'functions' | 'undocumented' | 'untested'): number =>
    modules.reduce((sum, module) => sum + module[list].length, 0);
  const total = count('functions');
  const [documented, tested] = [total - count('undocumented'), total - count('untested')];
  const gaps = modules.filter(({ undocumented, untested }) => undocumented.length + untested.length > 0);
  const summary = filled(settings.labels.coverageSummary, { total, documented, tested });
  return total > 0 ? { summary, gaps, hasGaps: gaps.length > 0 } : undefined;
}

/** What the page that sums up the book's checks is filled with. */
export function verificationView(site: Site): object {
  const { pages, settings } = site;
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
    coverage: coverageView(site),
    totals: (rows[0]?.counts ?? []).map((_, column) => rows.reduce((sum, row) => sum + (row.counts[column] ?? 0), 0)),
    releases: [...releases].join(', '),
    wereRun: filled(settings.labels.wereRun, { releases: [...releases].join(', ') }),
    severalReleases: releases.size > 1,
  };
}
