import { basename, dirname, join, posix } from 'node:path';
import type { Nodes, Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { parseGfm } from '../gfm.ts';
import { realPath } from '../paths.ts';
import { error, type Problem, warning } from '../results.ts';
import { fragmentsAmong } from './fragments.ts';
import type { NavigationEntry } from './navigation.ts';
import type { Page } from './page.ts';
import { decodeLink, isFile } from './paths.ts';
import { moduleIndexRoute } from './routes.ts';
import { readTextAndProblems } from './text.ts';

/** A heading, a link, or an item without a link, which is a draft as one with an empty target is. */
interface Row {
  kind: NavigationEntry['kind'];
  depth: number;
  title: string;
  target: string;
  line: number;
}

const titleOf = (node: Nodes): string => textOf(node, { includeHtml: false }).replaceAll('\n', ' ').trim();

const isOutside = (target: string): boolean => /^(?:https?:|mailto:|\/\/)/i.test(target);

/** GitHub's Markdown makes a link of an address that only stands in the text, which is not meant as an entry. */
const isBareAddress = (node: Nodes): boolean =>
  node.type === 'link' &&
  node.children.length === 1 &&
  node.children[0]?.position?.start.offset === node.position?.start.offset;

function rowsOf(tree: Root): Row[] {
  const targets = new Map<string, string>();
  visit(tree, 'definition', ({ identifier, url }) => {
    if (!targets.has(identifier)) targets.set(identifier, url);
  });
  const first = tree.children.find(({ type }) => type !== 'html' && type !== 'definition');

  function rowsIn(node: Nodes, lists: number): Row[] {
    const row = (kind: Row['kind'], target = ''): Row[] => [
      { kind, depth: Math.max(0, lists - 1), title: titleOf(node), target, line: node.position?.start.line ?? 1 },
    ];
    if (node.type === 'link') return row('chapter', node.url);
    if (node.type === 'linkReference') return row('chapter', targets.get(node.identifier));
    const children: Nodes[] = 'children' in node ? node.children : [];
    const inner = children
      .filter((child) => !isBareAddress(child))
      .flatMap((child) => rowsIn(child, lists + Number(node.type === 'list')));
    if (node.type === 'heading' && node !== first) return [...row('part'), ...inner];
    return node.type === 'paragraph' && lists > 0 && inner.length === 0 ? row('chapter') : inner;
  }
  return rowsIn(tree, 0);
}

/** What a link to a module, to an overview or to the index of the modules names. */
function referencePageAt(target: string, folder: string): string | undefined {
  const file = join(folder, decodeLink(target));
  if (/\.(?:erl|beam|edoc)$/.test(file)) return isFile(file) ? file : undefined;
  return target === moduleIndexRoute ? target : /^`?m:([^`]+)`?$/.exec(target)?.[1];
}

interface Summary {
  navigation: NavigationEntry[];
  /** The files that are only parts of other pages. */
  fragments: Page[];
  problems: Problem[];
}

/** Reads a `SUMMARY.md` in mdBook's format: headings are parts, and links are chapters, nested by their lists. */
export function readSummary(file: string, pages: Page[]): Summary {
  // People write file names with spaces as they are, which Markdown takes only in angle brackets.
  const spaced = /\]\(([^<>()"\n]* (?:[^<>()"\n]|\([^()\n]*\))*)\)/g;
  const { text, problems } = readTextAndProblems(file);
  const rows = rowsOf(parseGfm(text.replace(spaced, (_, target) => `](<${target.trim()}>)`)));
  const byFile = new Map(pages.map((page) => [page.file.normalize(), page]));
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const pageAt = (link: string): Page | undefined =>
    byFile.get(join(dirname(file), decodeLink(link)).normalize()) ??
    byRoute.get(posix.join('.', decodeLink(link), 'index.html'));
  const listedWhole = new Set(rows.map(({ target }) => target && pageAt(target)));
  const unlisted = new Set(pages);
  const navigation: NavigationEntry[] = [];

  for (const { kind, depth, title, target, line } of rows) {
    const wholePage = pageAt(target);
    const page = wholePage ?? pageAt(target.replace(/#.*/, ''));
    const place = { file, line };
    const wanted = referencePageAt(target, dirname(file));
    if (target === '') {
      navigation.push({ kind, depth, title });
    } else if (isOutside(target)) {
      navigation.push({ kind, depth, title: title || target, url: target });
    } else if (!page && wanted) {
      navigation.push({ kind, depth, title: title || undefined, wanted: { target: wanted, place } });
    } else if (!page) {
      problems.push(error(place, `there is no page ${decodeLink(target)}. Create it, or remove the entry.`));
    } else if ((wholePage || !listedWhole.has(page)) && unlisted.delete(page)) {
      // A page that is listed only by its sections takes the first of them for its own entry.
      navigation.push({ kind, depth, title: title || undefined, route: page.route });
    } else if (wholePage) {
      problems.push(warning(place, `${decodeLink(target)} is listed twice. Remove one of the entries.`));
    } else {
      const id = decodeLink(target.replace(/^.*?#/, ''));
      navigation.push({ kind, depth, title: title || id, section: { route: page.route, id, place } });
    }
  }

  // A page in a linked folder stands at two paths, and one entry serves for both.
  const listed = new Set(
    unlisted.size > 0 ? pages.filter((page) => !unlisted.has(page)).map(({ file }) => realPath(file)) : [],
  );
  const fragments = unlisted.size > 0 ? fragmentsAmong(pages, (page) => !unlisted.has(page)) : [];
  for (const page of unlisted) {
    if (listed.has(realPath(page.file)) || fragments.includes(page)) continue;
    problems.push(
      warning({ file: page.file, line: 1 }, `the page is not in the navigation. Add it to ${basename(file)}.`),
    );
  }
  return { navigation, fragments, problems };
}
