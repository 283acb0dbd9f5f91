import { filled } from '../../../src/book/filled.ts';
import { type Catalogue, indexFile } from '../../../src/formats/html/search/index-format.ts';
import { closest, loadData } from '../dom.ts';
import { labels } from '../labels.ts';
import { BookIndex } from './book-index.ts';
import { close, dialog, form, input, list, more, select, selected, showResults, status } from './dialog.ts';
import { type Found, find } from './find.ts';
import { keepQuery, keptQuery, marksKey, stored } from './memory.ts';
import { markPage, unmarkPage } from './page-marks.ts';

/** Milliseconds without a key before a search starts, so that half a word fetches little. */
const pause = 80;

let index: Promise<BookIndex> | undefined;
let found: Found | undefined;
let searching: Promise<unknown> = Promise.resolve();

function loadIndex(): Promise<BookIndex> {
  // Pages do not change with the index, so they cannot name its version. The catalogue is always fetched anew, and does.
  index ??= loadData<Catalogue>(`${indexFile.catalogue}?${Date.now()}`).then((data) => new BookIndex(data, loadData));
  return index;
}

function fail(): void {
  index = undefined;
  status.textContent = labels.searchFailed;
}

async function showMore(from: Found, isWanted: () => boolean): Promise<void> {
  const results = await from.more();
  if (!isWanted()) return;
  showResults(results, from.wanted, from !== found);
  found = from;
  more.hidden = !from.hasMore();
  const count = list.children.length;
  const summary = count > 1 ? (more.hidden ? labels.someResults : labels.bestResults) : labels.oneResult;
  const corrected = from.corrections.length > 0 ? filled(labels.corrected, { words: from.corrections.join(', ') }) : [];
  status.textContent = [count > 0 ? filled(summary, { count }) : labels.noResults, corrected].flat().join(' · ');
}

async function search(query: string): Promise<void> {
  const isWanted = (): boolean => input.value === query;
  const book = await loadIndex();
  if (query.trim() === '') {
    found = undefined;
    showResults([], undefined, true);
    more.hidden = true;
    status.textContent = labels.searchHelp;
    return;
  }
  await new Promise((resolve) => setTimeout(resolve, pause));
  if (isWanted()) await showMore(await find(book, query, document.documentElement.lang || 'en'), isWanted);
}

function update(): void {
  searching = search(input.value).catch(fail);
}

function extend(): Promise<unknown> {
  const from = found;
  searching = searching.then(() => (from?.hasMore() ? showMore(from, () => found === from) : undefined)).catch(fail);
  return searching;
}

function markTarget(): void {
  const wanted = stored((storage) => storage.getItem(marksKey));
  stored((storage) => storage.removeItem(marksKey));
  if (wanted) markPage(JSON.parse(wanted));
}

function dismiss(): void {
  keepQuery(undefined);
  dialog.close();
}

input.addEventListener('input', update);
input.addEventListener('keydown', async (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing || (!step && event.key !== 'Escape')) return;
  event.preventDefault();
  if (!step) return dismiss();
  await searching;
  if (step > 0 && selected() === list.lastChild) await extend();
  select(step);
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  searching.then(() => selected()?.click());
});
more.addEventListener('click', () => {
  const known = list.children.length;
  input.focus();
  extend().then(() => list.children[known]?.scrollIntoView({ block: 'start' }));
});
dialog.addEventListener('cancel', dismiss);
dialog.addEventListener('click', (event) => {
  // A click on the dialog itself is one on its backdrop.
  if (event.target === dialog || event.target === close) dismiss();
  const link = closest(event, 'a');
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  keepQuery(link.href === location.href ? undefined : input.value);
  dialog.close();
  stored((storage) => storage.setItem(marksKey, JSON.stringify(found?.wanted)));
  if (link.hash && link.pathname === location.pathname) setTimeout(markTarget);
});
document.addEventListener(
  'keydown',
  ({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && unmarkPage(),
);
addEventListener('popstate', () => keptQuery() || dialog.close());

window.erlbookSearch = (typed) => {
  if (!dialog.open) document.body.appendChild(dialog).showModal();
  if (typed) input.value = typed;
  else input.select();
  update();
};
markTarget();
