// The buttons in a served page. theme/scripts/live gives them their effect.

import type { Block } from '../../blocks/block.ts';
import { isPrompt } from '../../blocks/nodes.ts';
import { escapeHtml } from '../../escape.ts';
import type { SitePage } from '../../formats/site.ts';
import type { ExampleResult } from '../../results.ts';
import { answerId } from './accept.ts';

function button(name: string, { page, version }: SitePage, data: Record<string, string>): string {
  const attributes = Object.entries({ live: name.toLowerCase(), page: page.route, version, ...data });
  const written = attributes.map(([key, value]) => ` data-${key}="${escapeHtml(value)}"`).join('');
  return `<button type="button" lang="en"${written}>${name}</button>`;
}

/** Run for a block with prompts, and Edit for one with modules. */
export function blockControls(current: SitePage, blocks: Block[], line: number): string {
  const block = blocks.find((each) => each.line === line);
  if (!block || block.markers.hidden) return '';
  const modules = block.parts.flatMap((part) => (part.kind === 'module' ? { name: part.name, text: part.text } : []));
  const place = { line: String(line) };
  return [
    block.parts.some(isPrompt) ? button('Run', current, place) : '',
    modules.length > 0 ? button('Edit', current, { ...place, modules: JSON.stringify(modules) }) : '',
  ].join('');
}

/** Accept for a failure that `--update` would mend, and otherwise its reason not to. */
export function acceptControl(current: SitePage, runs: ExampleResult[]): string {
  const failure = runs.find(({ status }) => status === 'failed');
  if (!failure?.fix && !failure?.refusal) return '';
  const refusal = failure.refusal ? `This answer cannot be accepted, because ${failure.refusal}.` : '';
  const accept = refusal ? '' : button('Accept', current, { answer: answerId(failure) });
  return `<p class="live-accept" lang="en">${accept}<span role="status">${escapeHtml(refusal)}</span></p>`;
}
