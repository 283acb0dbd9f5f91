// What the formats that hold the whole book in one file share.

import { posix } from 'node:path';
import type { Element, ElementContent, Parents, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { decodeLink } from '../book/paths.ts';
import { notFoundRoute } from './html/site/not-found.ts';
import { withStates } from './html/site/states.ts';
import { type Branch, nest, rootsOf } from './html/site/tree.ts';
import type { Site, SitePage, TitledEntry } from './site.ts';

export const classesOf = ({ properties }: Element): string[] => [properties.className ?? []].flat().map(String);

/** Puts any number of nodes in the place of each element, from the inside out. */
export function mapElements(parent: Parents, replace: (element: Element) => ElementContent | ElementContent[]): void {
  parent.children = (parent.children as ElementContent[]).flatMap((child) => {
    if (child.type !== 'element') return child;
    mapElements(child, replace);
    return replace(child);
  });
}

/** The table of contents, and after it the pages that it leaves out. */
function allEntries({ navigation, pages }: Site): TitledEntry[] {
  const listed = new Set([notFoundRoute, ...navigation.map(({ route }) => route)]);
  const others = [...pages].filter(([route]) => !listed.has(route));
  const entries = others.map(
    ([route, { article }]): TitledEntry => ({ kind: 'chapter', depth: -1, route, title: article.title }),
  );
  const isFront = ({ route }: TitledEntry): boolean => route === 'index.html';
  return [
    ...entries.filter(isFront).map((entry) => ({ ...entry, depth: 0 })),
    ...navigation,
    ...entries.filter((entry) => !isFront(entry)),
  ];
}

export const contentsOf = (site: Site): Branch<TitledEntry>[] =>
  rootsOf(nest(allEntries(site), ({ kind, depth }) => (depth < 0 ? 0 : 2 * depth + Number(kind !== 'part'))));

export const inReadingOrder = (site: Site): SitePage[] => [
  ...new Set(allEntries(site).flatMap(({ route }) => site.pages.get(route ?? '') ?? [])),
];

function withoutControls(element: Element): Element | [] {
  const { tagName, properties } = element;
  const classes = classesOf(element);
  const isOwnLink = classes.includes('heading-link') || classes.includes('source-link');
  if (isOwnLink || tagName === 'script' || (classes.includes('shiki') && classes.includes('plain'))) return [];
  if (classes.includes('code-tools'))
    element.children = element.children.filter((child) => child.type === 'element' && child.tagName === 'span');
  // These would let the reader's choices hide a listing or a tab.
  if (classes.includes('written') || classes.includes('tabs'))
    properties.className = classes.filter((name) => name !== 'written' && name !== 'tabs');
  if (tagName === 'details') properties.open = true;
  return element;
}

/** A page's article as it is read on paper: all of it is in sight, and there is nothing to press. */
export function chapterTree(page: SitePage, { settings }: Site): Root {
  const tree = fromHtml(withStates(page, settings.labels), { fragment: true });
  mapElements(tree, withoutControls);
  return tree;
}

export interface Target {
  /** From the root of the site. */
  path: string;
  id: string;
}

/** Where an address in a finished article leads. Undefined if that is to another host. */
export function targetOf(address: string, route: string): Target | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return undefined;
  const [, path = '', id = ''] = /^([^#?]*)[^#]*#?(.*)$/s.exec(address) ?? [];
  return { path: path === '' ? route : posix.join(posix.dirname(route), decodeLink(path)), id: decodeLink(id) };
}

const idLists = ['ariaDescribedBy', 'ariaLabelledBy', 'ariaControls', 'headers', 'htmlFor'];

/** Renames the ids of a chapter and what refers to them, except links. Gives the old ones. An id that is repeated is dropped. */
export function renameIds(tree: Root, rename: (id: string) => string): Set<string> {
  const ids = new Set<string>();
  const claim = (written: unknown): string | undefined => {
    const id = String(written ?? '').normalize();
    return id === '' || ids.has(id) ? undefined : ids.add(id) && rename(id);
  };
  mapElements(tree, (element) => {
    const { tagName, properties } = element;
    for (const [name, value] of Object.entries(properties)) {
      if (idLists.includes(name))
        properties[name] = [value].flat().flatMap((each) => String(each).split(' ').map(rename));
      // A drawing names its own parts so.
      else if (typeof value === 'string' && value.includes('url(#'))
        properties[name] = value.replace(/url\(#(.*?)\)/g, (_, id) => `url(#${rename(id)})`);
      else if (tagName !== 'a' && /^(?:href|xLinkHref)$/.test(name) && String(value).startsWith('#'))
        properties[name] = `#${rename(String(value).slice(1))}`;
    }
    properties.id = claim(properties.id);
    if (tagName !== 'a' || !properties.name) return element;
    const named: Element = {
      type: 'element',
      tagName: 'span',
      properties: { id: claim(properties.name) },
      children: [],
    };
    properties.name = undefined;
    return [named, element];
  });
  return ids;
}
