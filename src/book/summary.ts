import { basename, dirname, join, posix } from 'node:path';
import markdownIt, { type Token } from 'markdown-it';
import { realPath } from '../paths.ts';
import { error, type Problem, warning } from '../results.ts';
import type { NavigationEntry } from './navigation.ts';
import type { Page } from './page.ts';
import { decodeLink } from './paths.ts';
import { readTextAndProblems } from './text.ts';

const plainText = (tokens: Token[]): string =>
  tokens
    .map(({ type, content }) => (type === 'html_inline' ? '' : type === 'softbreak' ? ' ' : content))
    .join('')
    .trim();

function linksOf(tokens: Token[], firstLine: number): { title: string; target: string; line: number }[] {
  let line = firstLine;
  return tokens.flatMap((token, at) => {
    if (token.type === 'softbreak' || token.type === 'hardbreak') line++;
    if (token.type !== 'link_open') return [];
    const end = tokens.findIndex(({ type }, index) => index > at && type === 'link_close');
    return [{ title: plainText(tokens.slice(at, end)), target: String(token.attrGet('href') ?? ''), line }];
  });
}

/** Reads a `SUMMARY.md` in mdBook's format: headings are parts, and links are chapters, nested by their lists. */
export function readSummary(file: string, pages: Page[]): { navigation: NavigationEntry[]; problems: Problem[] } {
  // People write file names with spaces as they are, which Markdown takes only in angle brackets.
  const spaced = /\]\(([^<>()"\n]* (?:[^<>()"\n]|\([^()\n]*\))*)\)/g;
  const { text: written, problems } = readTextAndProblems(file);
  const text = written.replace(spaced, (_, target) => `](<${target.trim()}>)`);
  const tokens = markdownIt({ html: true }).parse(text, {});
  const byFile = new Map(pages.map((page) => [page.file.normalize(), page]));
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const pageAt = (link: string): Page | undefined =>
    byFile.get(join(dirname(file), decodeLink(link)).normalize()) ??
    byRoute.get(posix.join('.', decodeLink(link), 'index.html'));
  const allLinks = tokens.flatMap(({ children }) => linksOf(children ?? [], 0));
  const listedWhole = new Set(allLinks.map(({ target }) => target && pageAt(target)));
  const unlisted = new Set(pages);
  const navigation: NavigationEntry[] = [];
  let lists = 0;

  for (const [at, token] of tokens.entries()) {
    if (/_list_(open|close)$/.test(token.type)) lists += token.nesting;
    if (token.type !== 'inline') continue;
    const inline = token.children ?? [];
    const depth = Math.max(0, lists - 1);
    const links = linksOf(inline, (token.map?.[0] ?? 0) + 1);

    if (tokens[at - 1]?.type === 'heading_open') {
      const isTitle = tokens.slice(0, at - 1).every(({ type }) => type === 'html_block');
      if (!isTitle) navigation.push({ kind: 'part', depth: 0, title: plainText(inline) });
    } else if (links.length === 0 && lists > 0) {
      navigation.push({ kind: 'chapter', depth, title: plainText(inline) });
    }

    for (const { title, target, line } of links) {
      const wholePage = pageAt(target);
      const page = wholePage ?? pageAt(target.replace(/#.*/, ''));
      // A page that is listed only by its sections takes the first of them for its own entry.
      const isSection = page && !wholePage && (listedWhole.has(page) || !unlisted.has(page));
      if (target === '') {
        navigation.push({ kind: 'chapter', depth, title });
      } else if (/^(?:https?:|mailto:|\/\/)/i.test(target)) {
        navigation.push({ kind: 'chapter', depth, title: title || target, url: target });
      } else if (!page) {
        problems.push(error({ file, line }, `there is no page ${decodeLink(target)}. Create it, or remove the entry.`));
      } else if (isSection) {
        const id = decodeLink(target.replace(/^.*?#/, ''));
        const section = { route: page.route, id, place: { file, line } };
        navigation.push({ kind: 'chapter', depth, title: title || id, section });
      } else if (unlisted.delete(page)) {
        navigation.push({ kind: 'chapter', depth, title: title || undefined, route: page.route });
      } else {
        problems.push(warning({ file, line }, `${decodeLink(target)} is listed twice. Remove one of the entries.`));
      }
    }
  }

  // A page in a linked folder stands at two paths, and one entry serves for both.
  const listed = new Set(
    unlisted.size > 0 ? pages.filter((page) => !unlisted.has(page)).map(({ file }) => realPath(file)) : [],
  );
  for (const page of unlisted) {
    if (listed.has(realPath(page.file))) continue;
    problems.push(
      warning({ file: page.file, line: 1 }, `the page is not in the navigation. Add it to ${basename(file)}.`),
    );
  }
  return { navigation, problems };
}
