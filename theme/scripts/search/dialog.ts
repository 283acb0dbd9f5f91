import { all, create } from '../dom.ts';
import { labels } from '../labels.ts';
import type { Result } from './find.ts';
import { snippet, stretchesOf, type Wanted } from './marks.ts';

export const list = create('div', { role: 'listbox', id: 'erlbook:results', 'aria-label': labels.results, hidden: '' });
export const status = create('p', { role: 'status' }, labels.searchHelp);
export const input = create('input', {
  type: 'search',
  role: 'combobox',
  placeholder: labels.searchExample,
  autocomplete: 'off',
  autocapitalize: 'off',
  spellcheck: 'false',
  'aria-label': labels.searchField,
  'aria-controls': list.id,
  'aria-expanded': 'false',
});
export const close = create('button', { type: 'button' }, labels.close);
export const more = create('button', { type: 'button', class: 'more', hidden: '' }, labels.moreResults);
export const form = create('form', { role: 'search' }, input, close);
export const dialog = create('dialog', { class: 'search', 'aria-label': labels.search }, form, status, list, more);

/** A text with its marks. It is made of nodes, so that no text can pass for HTML. */
function marked(text: string, wanted: Wanted): (Node | string)[] {
  let from = 0;
  const parts = stretchesOf(text, wanted).flatMap(([start, end]) => {
    const before = text.slice(from, start);
    from = end;
    return [before, create('mark', {}, text.slice(start, end))];
  });
  return [...parts, text.slice(from)];
}

export const selected = (): HTMLElement | null => list.querySelector('[aria-selected="true"]');

/** Moves the choice by some results, round the ends of the list. */
export function select(step: number): void {
  const options = all('a', list);
  const chosen = options.at((Math.max(0, options.indexOf(selected() as HTMLElement)) + step) % options.length);
  for (const option of options) option.setAttribute('aria-selected', String(option === chosen));
  chosen?.scrollIntoView({ block: 'nearest' });
  input.setAttribute('aria-activedescendant', chosen?.id ?? '');
}

export function showResults(results: Result[], wanted: Wanted | undefined, isFirst: boolean): void {
  if (isFirst) list.replaceChildren();
  for (const { href, title, trail, text } of results) {
    const address = document.body.dataset.root + href;
    const shown = (words: string): (Node | string)[] => (wanted ? marked(words, wanted) : [words]);
    list.append(
      create(
        'a',
        { role: 'option', id: `erlbook:result-${list.children.length}`, href: address, tabindex: '-1' },
        create('strong', {}, ...shown(title)),
        create('small', {}, trail.join(' › ')),
        create('span', {}, ...shown(wanted ? snippet(text, wanted) : text)),
      ),
    );
  }
  list.hidden = list.children.length === 0;
  input.setAttribute('aria-expanded', String(!list.hidden));
  if (!selected()) select(0);
}
