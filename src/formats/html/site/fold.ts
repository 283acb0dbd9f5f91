import { escapeHtml } from '../../../escape.ts';

export const link = (href: string, text: string, attributes = ''): string =>
  `<a href="${escapeHtml(href)}"${attributes}>${escapeHtml(text)}</a>`;

/** A list that folds, with no need of a script. `summary` is the element that is clicked. */
export const fold = (summary: string, items: string, isOpen: boolean): string =>
  `<details${isOpen ? ' open' : ''}>${summary}<ul>${items}</ul></details>`;

/** For a list under a link. A link within a summary would be two controls in one, so this stands beside it. */
export const arrow = (label: string): string => `<summary class="arrow" aria-label="${escapeHtml(label)}"></summary>`;
