import type { Element } from 'hast';
import { h } from 'hastscript';
import { contentsOf, type Target } from '../chapters.ts';
import type { Branch } from '../html/site/tree.ts';
import type { Site, TitledEntry } from '../site.ts';
import type { Item } from './item.ts';
import { chapterItem } from './xhtml.ts';

/** The title page with the table of contents, which readers also show in a menu of their own. */
export function navigationItem(site: Site, linkTo: (target: Target) => string | undefined): Item {
  const { title, pages, settings } = site;

  function entry(text: string, href: string | undefined, below: Element[]): Element[] {
    // A draft or a link to another site leads to no place in the book, and EPUB allows no such entry.
    if (!href && below.length === 0) return [];
    const label = text.trim() || '…';
    return [h('li', href ? h('a', { href }, label) : h('span', label), below.length > 0 ? h('ol', below) : [])];
  }

  const sections = (path = ''): Element[] =>
    (pages.get(path)?.article.headings ?? [])
      .filter(({ depth }) => depth === 2)
      .flatMap(({ text, id }) => entry(text, linkTo({ path, id }), []));

  const entries = (branches: Branch<TitledEntry>[]): Element[] =>
    branches.flatMap(({ item, children }) =>
      // The entries must be in reading order, which a page's own sections are, and those of a summary may not be.
      item.section
        ? entries(children)
        : entry(item.title, linkTo({ path: item.route ?? '', id: '' }), [
            ...sections(item.route),
            ...entries(children),
          ]),
    );

  const body = h(
    null,
    h('h1', title),
    settings.version ? h('p', `${settings.labels.version} ${settings.version}`) : [],
    h('nav', { 'epub:type': 'toc' }, h('h2', settings.labels.contents), h('ol', entries(contentsOf(site)))),
  );
  return { ...chapterItem('contents.xhtml', title, body, site), properties: ['nav'] };
}
