import type { BlockResult } from '../../../results.ts';
import { stateSlots } from '../../article.ts';
import { escapeHtml } from '../../escape.ts';
import type { SitePage } from '../../site.ts';

const labels: Record<BlockResult['state'], string> = {
  verified: 'Verified',
  partial: 'Partly checked',
  failed: 'Failed',
  defined: 'Compiled',
  saved: 'Saved for the examples below',
  skipped: 'Not run',
  shown: 'Not run',
};

function badge({ state, releases }: Omit<BlockResult, 'line'> = { state: 'shown', releases: [] }): string {
  const where = releases.length > 0 && state !== 'saved' && state !== 'failed' ? ` on OTP ${releases.join(', ')}` : '';
  return `<span class="state ${state}">${labels[state]}${escapeHtml(where)}</span>`;
}

const notice = (text: string | undefined): string =>
  text ? `<pre class="failure" role="alert" tabindex="0">${escapeHtml(text)}</pre>` : '';

/** An article's HTML with the state of each block, and any failure, in its slot. */
export function withStates({ article, result, notices }: SitePage): string {
  const blocks = new Map(result?.blocks.map((block) => [block.line, block]));
  const filled = article.html.replace(
    stateSlots,
    (_, kind, line) => (kind === 'state' ? badge(blocks.get(Number(line))) : '') + notice(notices?.get(Number(line))),
  );
  return notice(notices?.get(0)) + filled;
}
