import { basename, extname } from 'node:path';
import type { Nodes } from 'mdast';
import { findNode, parseGfm } from '../gfm.ts';
import { ErlbookError } from '../results.ts';
import { type IncludeTarget, mayInclude, pickLines } from './include.ts';
import { directivesInProse, directiveTarget } from './include-directives.ts';
import type { Page } from './page.ts';
import { decodeLink } from './paths.ts';

function targetsOf({ file, text }: Page): IncludeTarget[] {
  const directives = mayInclude(text) ? directivesInProse(parseGfm(text), text) : [];
  return directives.map((directive) => directiveTarget(directive, file));
}

/** Whether some includes leave out none of a file's text. */
function takeAll(targets: IncludeTarget[], { text }: Page): boolean {
  try {
    const taken = new Set(targets.flatMap((target) => pickLines(text, target)).map(({ line }) => line));
    return pickLines(text, { path: '' }).every(({ text, line }) => text.trim() === '' || taken.has(line));
  } catch (cause) {
    // The page that asks for a missing region reports that.
    if (cause instanceof ErlbookError) return false;
    throw cause;
  }
}

/** Only the file's name is compared, as a link may spell the folder in several ways. */
function isLinked({ file }: Page, pages: Page[]): boolean {
  const name = basename(file, extname(file));
  const spellings = [basename(file), `${name}.html`];
  const leadsThere = (node: Nodes): boolean => {
    if (node.type === 'html') return spellings.some((spelling) => node.value.includes(`${spelling}"`));
    const url = node.type === 'link' || node.type === 'definition' ? node.url : '';
    return spellings.includes(basename(decodeLink(url.replace(/#.*/, ''))));
  };
  const naming = pages.filter(({ text }) => text.includes(name) || text.includes(encodeURI(name)));
  return naming.some(({ text }) => findNode(parseGfm(text), leadsThere));
}

/**
 * The files that are only parts of other pages: all their text is included, and nothing links to them. As pages of
 * their own, their examples would count twice, and run without the shell of the page around them.
 */
export function fragmentsAmong(pages: Page[], isListed: (page: Page) => boolean): Page[] {
  const targets = new Map(pages.map((page) => [page, targetsOf(page)]));
  const included = new Set([...targets.values()].flat().map(({ file }) => file));
  const candidates = pages.filter((page) => included.has(page.file) && !isListed(page) && !isLinked(page, pages));

  // Only includes that can be reached from a page count, so files that include each other do not both vanish.
  const reached = new Set(pages.filter((page) => !candidates.includes(page)));
  const taken: IncludeTarget[] = [];
  const takenFrom = ({ file }: Page): IncludeTarget[] => taken.filter((target) => target.file === file);
  for (const page of reached) {
    const own = targets.get(page) ?? [];
    taken.push(...own);
    for (const next of candidates) if (own.some(({ file }) => file === next.file)) reached.add(next);
  }
  return candidates.filter((page) => reached.has(page) && takeAll(takenFrom(page), page));
}
