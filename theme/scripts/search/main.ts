import { all, create, loadScript } from '../dom.ts';
import { type Index, rank, type Section, sectionsOf, termsOf } from './rank.ts';
import { marked, snippet } from './snippet.ts';

declare global {
  interface Window {
    /** Set by search-index.js. */
    erlbookIndex?: Index;
  }
}

const maxResults = 40;

const list = create('div', { role: 'listbox', id: 'erlbook:results', 'aria-label': 'Results' });
const status = create('p', { role: 'status' }, 'Loading…');
const input = create('input', {
  type: 'search',
  role: 'combobox',
  placeholder: 'A word, lists:map or =:=',
  autocomplete: 'off',
  autocapitalize: 'off',
  spellcheck: 'false',
  'aria-label': 'Search the book',
  'aria-controls': list.id,
  'aria-expanded': 'false',
});
const close = create('button', { type: 'button' }, 'Close');
const form = create('form', { role: 'search' }, input, close);
const dialog = document.body.appendChild(
  create('dialog', { class: 'search', 'aria-label': 'Search' }, form, status, list),
);

let sections: Section[] | undefined;
let selected = 0;

function select(index: number): void {
  const options = all('a', list);
  selected = (index + options.length) % options.length || 0;
  for (const [at, option] of options.entries()) option.setAttribute('aria-selected', String(at === selected));
  options[selected]?.scrollIntoView({ block: 'nearest' });
  input.setAttribute('aria-activedescendant', options[selected]?.id ?? '');
}

function update(): void {
  if (!sections) return;
  const terms = termsOf(input.value);
  const found = terms.length > 0 ? rank(sections, terms) : [];
  const options = found
    .slice(0, maxResults)
    .map(({ href, page, title, text }, index) =>
      create(
        'a',
        { role: 'option', id: `erlbook:result-${index}`, href: document.body.dataset.root + href, tabindex: '-1' },
        create('strong', {}, ...marked(title, terms)),
        create('small', {}, page === title ? '' : page),
        create('span', {}, ...marked(snippet(text, terms), terms)),
      ),
    );
  list.replaceChildren(...options);
  list.hidden = options.length === 0;
  input.setAttribute('aria-expanded', String(!list.hidden));
  const count = `${found.length || 'No'} result${found.length === 1 ? '' : 's'}${found.length > maxResults ? `, of which the best ${maxResults} are shown` : ''}`;
  status.textContent = terms.length > 0 ? count : 'Type to search. The arrow keys choose, and Enter opens.';
  select(0);
}

const loading = loadScript('search-index.js').then(
  () => {
    sections = sectionsOf(window.erlbookIndex ?? []);
    update();
  },
  () => status.replaceChildren('The search index could not be loaded.'),
);

input.addEventListener('input', update);
input.addEventListener('keydown', (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing || (!step && event.key !== 'Escape')) return;
  event.preventDefault();
  if (step) select(selected + step);
  else dialog.close();
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  loading.then(() => all('a', list)[selected]?.click());
});
// A click on the dialog itself is one on its backdrop.
dialog.addEventListener(
  'click',
  ({ target }) => (target === dialog || target === close || list.contains(target as Node)) && dialog.close(),
);

window.erlbookSearch = (typed) => {
  if (!dialog.open) dialog.showModal();
  if (typed) input.value = typed;
  else input.select();
  update();
};
