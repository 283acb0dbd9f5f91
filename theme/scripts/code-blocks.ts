// A code block may hold dozens of links. It is one stop for Tab, until Enter steps into it.
import { all, closest } from './dom.ts';
import { labels } from './labels.ts';

const blocks = '.code, .declaration';

function setReachable(block: HTMLElement, isReachable: boolean): HTMLElement[] {
  const stops = all('a, button, .infix[tabindex]', block);
  for (const stop of stops) stop.tabIndex = isReachable ? 0 : -1;
  if (stops.length > 0 && !isReachable) block.dataset.hint = labels.enterBlock;
  else delete block.dataset.hint;
  for (const listing of all('pre', block)) listing.ariaDescription = block.dataset.hint ?? null;
  return stops;
}

export function setUpCodeBlocks(): void {
  let isPrepared = false;
  document.addEventListener('keydown', (event) => {
    const block = closest(event, blocks);
    const isOnListing = event.target instanceof HTMLPreElement;
    // A reader who never presses Tab is spared the work.
    if (event.key === 'Tab' && !isPrepared) {
      for (const each of all(blocks)) setReachable(each, each === block && !isOnListing);
      isPrepared = true;
    } else if (block && event.key === 'Enter' && isOnListing) {
      event.preventDefault();
      const stops = setReachable(block, true);
      stops.find((stop) => stop.checkVisibility())?.focus();
    } else if (block && event.key === 'Escape') {
      setReachable(block, false);
      const listings = all('pre', block);
      listings.find((listing) => listing.checkVisibility())?.focus();
    }
  });
  document.addEventListener('focusout', (event) => {
    const block = closest(event, blocks);
    if (isPrepared && block && !block.contains(event.relatedTarget as Node)) setReachable(block, false);
  });
}
