import { filled } from '../../../book/filled.ts';
import type { Labels } from '../../../book/labels.ts';
import { escapeHtml } from '../../../escape.ts';
import type { BlockResult } from '../../../results.ts';
import { stateSlots } from '../../article.ts';
import type { SitePage } from '../../site.ts';

const stateLabels: Record<BlockResult['state'], keyof Labels> = {
  verified: 'verified',
  partial: 'partlyChecked',
  failed: 'failed',
  defined: 'compiled',
  saved: 'saved',
  skipped: 'notRun',
  shown: 'notRun',
};

function badge(
  labels: Labels,
  { state, releases }: Omit<BlockResult, 'line'> = { state: 'shown', releases: [] },
): string {
  const label = labels[stateLabels[state]];
  const namesReleases = releases.length > 0 && state !== 'saved' && state !== 'failed';
  const text = namesReleases ? filled(labels.onReleases, { state: label, releases: releases.join(', ') }) : label;
  return `<span class="state ${state}">${escapeHtml(text)}</span>`;
}

/** An article's HTML with the state of each block, and any failure, in its slot. */
export function withStates({ article, result, notices }: SitePage, labels: Labels): string {
  const blocks = new Map(result?.blocks.map((block) => [block.line, block]));
  const filled = article.html.replace(
    stateSlots,
    (_, kind, line) =>
      (kind === 'state' ? badge(labels, blocks.get(Number(line))) : '') + (notices?.(Number(line)) ?? ''),
  );
  return (notices?.(0) ?? '') + filled;
}
