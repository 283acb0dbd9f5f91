/** Scrolls a panel, and not the page, until one of its links can be seen. */
export function keepInView(panel: HTMLElement, link: HTMLElement | undefined): void {
  if (!link?.checkVisibility()) return;
  const offset = link.getBoundingClientRect().top - panel.getBoundingClientRect().top;
  if (offset < link.offsetHeight || offset > panel.clientHeight - 2 * link.offsetHeight)
    panel.scrollTop += offset - panel.clientHeight / 3;
}

/** The folds that a link is in, and the one below it. */
function foldsAt(link: Element | undefined): HTMLDetailsElement[] {
  const item = link?.parentElement?.closest('li');
  if (!item) return [];
  const fold = item.querySelector<HTMLDetailsElement>(':scope > details');
  return [...(fold ? [fold] : []), ...foldsAt(item)];
}

/** Marks the link to the section that is being read, unfolds the way to it, and names it in `caption`. */
export function followScroll(panel: HTMLElement, links: HTMLAnchorElement[], caption?: Element | null): void {
  const headings = links.map(({ hash }) => document.getElementById(decodeURIComponent(hash.slice(1))));
  let current: HTMLAnchorElement | undefined;
  let unfolded: HTMLDetailsElement[] = [];

  function sectionInView(): number {
    const { scrollHeight } = document.documentElement;
    const topOf = (heading: Element | null | undefined): number => heading?.getBoundingClientRect().top ?? Number.NaN;
    const line = (Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0) + 60;
    if (scrollY === 0 || scrollY + innerHeight < scrollHeight - 2)
      return headings.findLastIndex((heading) => topOf(heading) < line);
    // The last sections cannot be scrolled to the top, so there the one that was asked for counts.
    const asked = headings.findIndex((heading) => heading?.matches(':target') && topOf(heading) > 0);
    return asked >= 0 ? asked : headings.findLastIndex((heading) => topOf(heading) < innerHeight);
  }

  function update(): void {
    const link = links[sectionInView()];
    if (link === current) return;
    current?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    current = link;
    caption?.replaceChildren(link?.textContent ?? '');
    for (const fold of unfolded) fold.open = false;
    unfolded = foldsAt(link).filter(({ open }) => !open);
    for (const fold of unfolded) fold.open = true;
    keepInView(panel, link);
  }

  if (links.length === 0) return;
  for (const event of ['scroll', 'hashchange']) addEventListener(event, update, { passive: true });
  update();
}
