import { hrefTo } from '../book/routes.ts';
import type { SitePage, UseLink } from '../formats/site.ts';
import { type Use, usesIn } from '../modules/book/uses.ts';

/** The link from a function's entry to the section, or the other entry, in which a reader finds an example. */
function linkTo({ example }: Use, { page, article }: SitePage, from: string, anchor: string): UseLink[] {
  if (!article.blocks.includes(example.block)) return [];
  const above = article.headings.filter(({ line, depth }) => line < example.block && depth > 1);
  const entry = page.module?.entries.find(({ anchor }) => anchor === above.findLast(({ depth }) => depth <= 3)?.id);
  if (page.route === from && entry?.anchor === anchor) return [];
  if (entry)
    return [
      { href: hrefTo(page.route, from, entry.anchor), title: `${page.module?.name}:${entry.name}/${entry.arity}` },
    ];
  const heading = above.at(-1);
  const title = heading ? `${article.title} › ${heading.text}` : article.title;
  return [{ href: hrefTo(page.route, from, heading?.id), title }];
}

/** Gives the pages of modules their links to the passing examples that call each function. */
export function withUseLinks(pages: SitePage[]): SitePage[] {
  if (!pages.some(({ page }) => page.module)) return pages;
  const uses = usesIn(pages.flatMap(({ result }) => result ?? []));
  const byFile = new Map(pages.map((each) => [each.page.file, each]));
  return pages.map((current) => {
    const { module, route } = current.page;
    const linked = module?.entries.flatMap(({ anchor }): [string, UseLink[]][] => {
      const links = uses
        .get(`${module.name}:${anchor}`)
        ?.flatMap((use) => linkTo(use, byFile.get(use.file) as SitePage, route, anchor));
      return links ? [[anchor, [...new Map(links.map((link) => [link.href, link])).values()]]] : [];
    });
    return linked ? { ...current, uses: Object.fromEntries(linked) } : current;
  });
}
