import { all, closest, isTyping } from './dom.ts';

/** Scrolls a panel, and not the page, until one of its links can be seen. */
function keepInView(panel: HTMLElement, link: HTMLElement): void {
  const offset = link.getBoundingClientRect().top - panel.getBoundingClientRect().top;
  if (offset < 0 || offset > panel.clientHeight - 2 * link.offsetHeight)
    panel.scrollTop += offset - panel.clientHeight / 3;
}

function followScroll(outline: HTMLElement): void {
  const links = all<HTMLAnchorElement>('a', outline);
  const headings = links.map(({ hash }) => document.getElementById(decodeURIComponent(hash.slice(1))));
  function update(): void {
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const passed = headings.findLastIndex(
      (heading) => heading && heading.getBoundingClientRect().top < (isAtEnd ? innerHeight : 130),
    );
    for (const [index, link] of links.entries()) link.ariaCurrent = index === passed ? 'location' : null;
    if (links[passed]) keepInView(outline, links[passed]);
  }
  addEventListener('scroll', update, { passive: true });
  update();
}

function turnPage(event: KeyboardEvent): void {
  const relation = { ArrowLeft: 'prev', ArrowRight: 'next' }[event.key];
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  // In code and in tables the arrows scroll.
  if (!relation || isModified || event.defaultPrevented || isTyping(event) || closest(event, 'pre, .table, dialog'))
    return;
  document.querySelector<HTMLElement>(`.turn [rel="${relation}"]`)?.click();
}

export function setUpNavigation(): void {
  all('.outline').forEach(followScroll);
  document.addEventListener('keydown', turnPage);

  for (const sidebar of all('.sidebar')) {
    const showCurrent = (): void => {
      for (const link of all('[aria-current]', sidebar)) keepInView(sidebar, link);
    };
    showCurrent();
    sidebar.addEventListener('toggle', showCurrent);
    sidebar.addEventListener(
      'click',
      (event) => closest(event, 'a') && sidebar.matches(':popover-open') && sidebar.hidePopover(),
    );
  }
}
