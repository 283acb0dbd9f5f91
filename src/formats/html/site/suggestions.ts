import { posix, relative } from 'node:path';
import { listFiles } from '../../../book/find-pages.ts';
import { nearMiss } from '../../../book/near-miss.ts';
import type { Page } from '../../../book/page.ts';
import { withSlashes } from '../../../book/paths.ts';
import { hrefTo } from '../../../book/routes.ts';
import type { Site } from '../../site.ts';

/** Each suggestion looks through the whole book, so only the first dead links get one. */
const mostSuggestions = 50;

/** Finds what a dead link was probably meant to lead to. */
export function suggester({ pages, settings: { content } }: Site) {
  let left = mostSuggestions;
  let paths: string[] | undefined;

  function file(written: string, from: Page): string | undefined {
    paths ??= [...listFiles(content).map((each) => withSlashes(relative(content, each))), ...pages.keys()];
    const name = posix.basename(written);
    const names = paths.map((path) => posix.basename(path));
    const meant = names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? nearMiss(name, names);
    const hrefs = paths.filter((_, at) => names[at] === meant).map((path) => hrefTo(path, from.route));
    return nearMiss(written, hrefs) ?? hrefs.sort((a, b) => a.length - b.length)[0];
  }

  return {
    anchor: (fragment: string, ids: Set<string>) => (left-- > 0 ? nearMiss(fragment, [...ids]) : undefined),
    file: (written: string, from: Page) => (left-- > 0 ? file(written, from) : undefined),
  };
}
