import { asset, closest, isTyping, loadScript } from './dom.ts';
import { keptQuery, marksKey, stored } from './search/memory.ts';

declare global {
  interface Window {
    /** Set by search.js, once that has loaded. */
    erlbookSearch?: (typed: string) => void;
  }
}

/** A build writes the theme's version in place of this name. */
declare const ERLBOOK_VERSION: string;

let loading: Promise<unknown> | undefined;

function loadSearch(): Promise<unknown> {
  loading ??= loadScript(asset(`search.js?${ERLBOOK_VERSION}`)).catch(() => {
    loading = undefined;
  });
  return loading;
}

/** What is typed while the dialog loads, so that none of it is lost. */
let typed: string | undefined;

async function openSearch(query = ''): Promise<void> {
  if (typed !== undefined) return;
  typed = query;
  await loadSearch();
  const text = typed;
  typed = undefined;
  window.erlbookSearch?.(text);
}

export function setUpSearch(): void {
  document.addEventListener('click', (event) => closest(event, '.search-button') && openSearch());
  document.addEventListener('keydown', (event) => {
    const hasControl = event.ctrlKey || event.metaKey;
    if (typed !== undefined && event.key.length === 1 && !hasControl) typed += event.key;
    else if (hasControl ? event.key === 'k' : event.key === '/' && !isTyping(event)) openSearch();
    else return;
    event.preventDefault();
  });

  const linked = new URLSearchParams(location.search).get('q');
  if (linked && !keptQuery()) openSearch(linked);
  for (const event of ['pageshow', 'popstate']) addEventListener(event, () => keptQuery() && openSearch(keptQuery()));
  if (stored((storage) => storage.getItem(marksKey))) loadSearch();
}
