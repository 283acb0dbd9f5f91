import { all, closest, isTyping } from './dom.ts';
import { followScroll, keepInView } from './follow.ts';
import { fillGaps } from './gaps.ts';

function turnPage(event: KeyboardEvent): void {
  const relation = { ArrowLeft: 'prev', ArrowRight: 'next' }[event.key];
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  // In code and in tables the arrows scroll.
  if (!relation || isModified || event.defaultPrevented || isTyping(event) || closest(event, 'pre, .table, dialog'))
    return;
  document.querySelector<HTMLElement>(`.turn [rel="${relation}"]`)?.click();
}

function setUpPanel(panel: HTMLElement): void {
  const showCurrent = (): void => keepInView(panel, all('[aria-current]', panel).at(-1));
  showCurrent();
  panel.addEventListener('toggle', showCurrent);
  panel.addEventListener('click', (event) => {
    if (closest(event, 'a') && !closest(event, '.gap') && panel.matches(':popover-open')) panel.hidePopover();
  });
}

export function setUpNavigation(): void {
  all('.sidebar, .outline').forEach(setUpPanel);
  for (const outline of all('.outline'))
    followScroll(outline, all('a', outline), document.querySelector('.outline-button span'));
  for (const sidebar of all('.sidebar')) {
    followScroll(sidebar, all('.entries a', sidebar));
    fillGaps(sidebar);
  }
  document.addEventListener('keydown', turnPage);
}
