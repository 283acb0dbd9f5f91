import { slug } from 'github-slugger';
import type { Element, ElementContent, Nodes, Parents, Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { Code } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { type PluggableList, type Processor, unified } from 'unified';
import { filled } from '../../book/filled.ts';
import { encodeFragment, hrefTo } from '../../book/routes.ts';
import { eachParent } from '../../markdown/nodes.ts';
import { References } from '../../markdown/references.ts';
import { runPlugins } from '../../markdown/run-plugins.ts';
import type { PageTree } from '../../markdown/tree.ts';
import type { BlockView } from '../../results.ts';
import type { Article, Link } from '../article.ts';
import { linkTarget } from '../link-target.ts';
import { codeFigure, element, needsGrammar, showsState } from './code/figure.ts';
import { grammarFor } from './code/grammars.ts';
import { highlightInline, isFlag } from './code/inline.ts';
import type { SpanOptions } from './code/spans.ts';
import { articleIndex } from './search/article-index.ts';
import { searchSections } from './search-sections.ts';
import { addUseSlots } from './uses.ts';

// A block stays plain until raw HTML has been parsed and the book's plugins have run. Only its attributes outlast that.
function standIn(_state: unknown, { data, lang, value }: Code): Element {
  const { view } = data ?? {};
  const code = element('code', { className: lang ? [`language-${lang}`] : undefined }, view?.hidden ? '' : value);
  return element('pre', view ? { dataErlbookBlock: view.line } : { tabIndex: 0 }, code);
}

// The only raw nodes left by then are erlbook's own listings.
const toHtml = unified().use(rehypeStringify, { allowDangerousHtml: true });

async function hastOf({ tree, settings: { labels } }: PageTree): Promise<Root> {
  let hasRawHtml = false;
  eachParent(tree, ({ children }) => {
    hasRawHtml ||= children.some(({ type }) => type === 'html');
  });
  const hast = unified()
    .use(remarkRehype, {
      allowDangerousHtml: true,
      handlers: { code: standIn },
      footnoteLabel: labels.footnotes,
      footnoteBackLabel: (note, use) => filled(labels.backToText, { number: `${note + 1}${use > 1 ? `-${use}` : ''}` }),
    })
    .runSync(tree);
  // Parsing the whole page again as HTML is slow, so only pages with some pay for it.
  return hasRawHtml
    ? unified()
        .use((await import('rehype-raw')).default)
        .runSync(hast)
    : hast;
}

const embedding: Record<string, string[]> = {
  img: ['src', 'srcSet'],
  source: ['src', 'srcSet'],
  track: ['src'],
  embed: ['src'],
  video: ['src', 'poster'],
  audio: ['src'],
  script: ['src'],
  link: ['href'],
  iframe: ['src'],
  object: ['data'],
};

export type HtmlProcessor = Processor<undefined, Root, Root>;

/** The book's rehype plugins see a page with its raw HTML parsed, and before its code blocks are set. */
export const htmlProcessor = (bookPlugins: PluggableList): HtmlProcessor =>
  unified().use(bookPlugins).freeze() as unknown as HtmlProcessor;

export interface HtmlOptions {
  /** Whether infix is marked in the page's code spans. */
  infix: boolean;
  /** For a reference page: the address of the source line of each entry, by its anchor. */
  sourceLinks: Record<string, string>;
}

export async function articleHtml(
  pageTree: PageTree,
  { infix, sourceLinks }: HtmlOptions,
  processor: HtmlProcessor,
): Promise<Pick<Article, 'html' | 'ids' | 'links' | 'blocks' | 'search'>> {
  const { page, blocks, book } = pageTree;
  const { labels } = pageTree.settings;
  const references = new References(page, book);
  const tree = await runPlugins(processor, await hastOf(pageTree), pageTree);
  const languages = [...new Set(blocks.filter(needsGrammar).map(({ language }) => language))];
  const grammars = new Map(
    await Promise.all(languages.map(async (language) => [language, await grammarFor(language)] as const)),
  );
  const views = new Map(blocks.map((view) => [view.line, view]));
  const viewOf = (node: Nodes): BlockView | undefined =>
    node.type === 'element' ? views.get(Number(node.properties.dataErlbookBlock)) : undefined;
  const search = articleIndex(searchSections(tree, page.module, viewOf), page, pageTree.title);
  const ids: string[] = [];
  const links: Link[] = [];

  const linkTo: SpanOptions['linkTo'] = (prefix, module, name, arity) => {
    const found = references.entry(prefix, module, name, arity);
    // A bare name in an example may be the page's own definition, whatever BIF is called so.
    return found && 'href' in found && (module || prefix || found.href.startsWith('#')) ? found.href : undefined;
  };

  function relinked(written: string, node: Element): string {
    const isEmbedded = node.tagName !== 'a';
    const target = linkTarget(written, pageTree, isEmbedded);
    if (!target) return written;
    const { path, fragment, query, source, address } = target;
    links.push({ place: pageTree.placeOf(node), written, path, fragment, isEmbedded, source, address });
    return address ?? (path.startsWith('../') || written === '#' ? written : hrefTo(path, page.route, fragment, query));
  }

  function relink(node: Element, attribute: string): void {
    const written = node.properties[attribute];
    if (written === undefined || written === null) return;
    const candidates = (set: string): string =>
      set.replace(/(^\s*|,\s*)([^\s,]+)/g, (_, comma, url) => comma + relinked(url, node));
    node.properties[attribute] =
      attribute === 'srcSet' && !String(written).includes('data:')
        ? candidates(String(written))
        : relinked(String(written), node);
  }

  /** A heading in raw HTML gets GitHub's id too, unless one in Markdown has that. */
  function rawHeadingId(heading: Element): string | undefined {
    const id = slug(textOf(heading).trim().normalize());
    return id && !ids.includes(id) && !pageTree.headings.some((other) => other.id === id) ? id : undefined;
  }

  function dressHeading(heading: Element, id: string): void {
    const label = filled(labels.linkTo, { title: textOf(heading) });
    const source = Object.hasOwn(sourceLinks, id) ? sourceLinks[id] : undefined;
    // The texts of these links come from the style sheet, so they are no part of the heading's.
    if (heading.tagName !== 'h1' || pageTree.headings.some((other, at) => at > 0 && other.id === id))
      heading.children.push(
        element('a', { className: ['heading-link'], href: `#${encodeFragment(id)}`, ariaLabel: label }),
      );
    if (source)
      heading.children.push(
        element('a', {
          className: ['source-link'],
          href: source,
          ariaLabel: filled(labels.sourceOf, { name: id }),
          dataLabel: labels.source,
        }),
      );
  }

  function dress(node: Element, parent: Parents, isInLink: boolean): ElementContent {
    const { tagName, properties } = node;
    const view = viewOf(node);
    if (view) return codeFigure(view, grammars.get(view.language), linkTo, labels);
    if (/^h[1-6]$/.test(tagName)) properties.id ??= rawHeadingId(node);
    if (properties.id) ids.push(String(properties.id).normalize());
    if (tagName === 'a' && properties.name) ids.push(String(properties.name).normalize());
    for (const attribute of tagName === 'a' ? ['href'] : (embedding[tagName] ?? [])) relink(node, attribute);
    walk(node, isInLink || tagName === 'a');

    const isInlineCode = tagName === 'code' && !(parent.type === 'element' && parent.tagName === 'pre');
    if (isInlineCode && isFlag(textOf(node))) properties.className ??= ['flag'];
    if (isInlineCode && infix) node.children = highlightInline(textOf(node), isInLink) ?? node.children;
    if (/^h[1-6]$/.test(tagName) && properties.id && properties.id !== 'footnote-label')
      dressHeading(node, String(properties.id));
    if (tagName === 'input' && properties.type === 'checkbox')
      properties.ariaLabel ??= properties.checked ? labels.done : labels.notDone;
    if (tagName === 'th' && node.children.length === 0) node.tagName = 'td';
    return tagName === 'table' ? element('div', { className: ['table'], tabIndex: 0 }, node) : node;
  }

  function walk(parent: Parents, isInLink: boolean): void {
    // Comments are for authors, and one of theirs must not pass for a slot.
    const children = parent.children.filter(({ type }) => type !== 'comment') as ElementContent[];
    parent.children = children.map((child) => (child.type === 'element' ? dress(child, parent, isInLink) : child));
  }

  walk(tree, false);
  if (page.module) addUseSlots(tree);
  return {
    html: toHtml.stringify(tree),
    ids,
    links,
    search,
    blocks: blocks.filter((view) => !view.hidden && showsState(view)).map(({ line }) => line),
  };
}
