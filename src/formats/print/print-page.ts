import type { Element, Root } from 'hast';
import { h } from 'hastscript';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { encodeFragment, printRoute, rootFrom } from '../../book/routes.ts';
import { digest } from '../../installation.ts';
import { chapterTree, contentsOf, inReadingOrder, mapElements, renameIds, type Target, targetOf } from '../chapters.ts';
import { Layout } from '../html/site/layout.ts';
import { neededTags } from '../html/site/page-needs.ts';
import { Theme } from '../html/site/theme.ts';
import type { Branch } from '../html/site/tree.ts';
import type { Site, SiteFiles, TitledEntry } from '../site.ts';

const root = rootFrom(printRoute);

/** No two pages or headings share one, as a path here has no colon. Nor has any id a space. */
const idOf = ({ path, id }: Target): string =>
  `${path.replace(/[:%]/g, encodeURIComponent)}${id && `:${id}`}`.replace(/\s/g, encodeURIComponent);

type LinkTo = (target: Target) => string | undefined;

function relink(tree: Root, route: string, linkTo: LinkTo): void {
  const folder = root + route.replace(/[^/]*$/, '').replace(/[^/]+/g, encodeURIComponent);
  const rebased = (address: string): string =>
    address.startsWith('#') || !targetOf(address, route) ? address : folder + address;
  mapElements(tree, (element) => {
    const { tagName, properties } = element;
    for (const name of ['href', 'src', 'poster', 'data']) {
      const address = properties[name];
      if (typeof address !== 'string') continue;
      const target = tagName === 'a' ? targetOf(address, route) : undefined;
      properties[name] = (target && linkTo(target)) ?? rebased(address);
    }
    if (properties.srcSet && !String(properties.srcSet).includes('data:'))
      properties.srcSet = String(properties.srcSet).replace(/(?<=^\s*|,\s*)[^\s,]+/g, rebased);
    // A browser prints only the images that it has loaded.
    properties.loading = undefined;
    return element;
  });
}

function contentsList(branches: Branch<TitledEntry>[], linkTo: LinkTo): Element {
  const items = branches.map(({ item: { title, route, section, url }, children }) => {
    const href = url ?? linkTo({ path: section?.route ?? route ?? '', id: section?.id ?? '' });
    return h('li', href ? h('a', { href }, title) : title, children.length > 0 ? contentsList(children, linkTo) : []);
  });
  return h('ul', items);
}

function wholeBook(site: Site): string {
  const chapters = inReadingOrder(site).map((page) => {
    const path = page.page.route;
    const tree = chapterTree(page, site);
    return { path, tree, ids: renameIds(tree, (id) => idOf({ path, id })) };
  });
  const idsByRoute = new Map(chapters.map(({ path, ids }) => [path, ids]));
  const linkTo: LinkTo = ({ path, id }) => {
    const ids = idsByRoute.get(path);
    return ids && `#${encodeFragment(idOf({ path, id: ids.has(id) ? id : '' }))}`;
  };
  const sections = chapters.map(({ path, tree }) => {
    relink(tree, path, linkTo);
    return h('section.chapter', { id: idOf({ path, id: '' }) }, tree);
  });
  const contents = h('nav', { ariaLabel: site.settings.labels.contents }, contentsList(contentsOf(site), linkTo));
  return unified()
    .use(rehypeStringify)
    .stringify(h(null, h('h1', site.title), contents, sections));
}

/** The whole book as one page of the site. */
export function printFiles(site: Site): SiteFiles {
  const theme = new Theme(site.settings.theme, site.settings.labels);
  const layout = new Layout(site, theme);
  const pages = [...site.pages.values()];
  const make = (): string => layout.generated(site.title, neededTags(pages, root, theme) + wholeBook(site), root);
  return new Map([[printRoute, { make, version: digest(pages.map((page) => layout.versionOf(page)).join()) }]]);
}
