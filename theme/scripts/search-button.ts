import { closest, isTyping, loadScript } from './dom.ts';

declare global {
  interface Window {
    /** Set by search.js, once that has loaded. */
    erlbookSearch?: (typed: string) => void;
  }
}

/** What is typed while the dialog loads, so that none of it is lost. */
let typed: string | undefined;

async function openSearch(): Promise<void> {
  if (typed !== undefined) return;
  typed = '';
  try {
    if (!window.erlbookSearch) await loadScript('search.js');
    window.erlbookSearch?.(typed);
  } finally {
    typed = undefined;
  }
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
}
