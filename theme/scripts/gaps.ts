// In a long book a page lists only the entries near it. The others are a link to the contents, until they are asked for.
import { all, closest, create, loadData } from './dom.ts';

let wholeTree: Promise<DocumentFragment> | undefined;

async function loadTree(): Promise<DocumentFragment> {
  const template = create('template');
  // Entries are found by their numbers, so a tree from the cache, of an older build, will not do.
  template.innerHTML = await loadData<string>(`navigation.js?${Date.now()}`);
  for (const link of all('a:not([rel])', template.content))
    link.setAttribute('href', `${document.body.dataset.root}${link.getAttribute('href')}`);
  return template.content;
}

/** Puts the entries that a link stands for in its place, and gives the first. */
async function fill(link: HTMLAnchorElement): Promise<Element | undefined> {
  wholeTree ??= loadTree();
  const first = (await wholeTree).getElementById(link.hash.slice(1));
  const siblings = [...(first?.parentElement?.children ?? [])];
  const from = siblings.indexOf(first as Element);
  const entries = siblings.slice(from, from + Number(link.dataset.count));
  if (entries.length > 0) link.parentElement?.replaceWith(...entries);
  return entries[0];
}

export function fillGaps(sidebar: HTMLElement): void {
  sidebar.addEventListener('click', (event) => {
    const gap = closest(event, '.gap a');
    const folded = closest(event, 'summary')?.parentElement?.querySelector(':scope > ul > .gap:only-child a');
    // If the tree cannot be loaded, the link still leads to the contents.
    if (folded instanceof HTMLAnchorElement) fill(folded).catch(() => {});
    if (!(gap instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    fill(gap).then(
      (first) => first?.querySelector<HTMLElement>('a, summary')?.focus(),
      () => location.assign(gap.href),
    );
  });
}
