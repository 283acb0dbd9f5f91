import { relative } from 'node:path';
import picomatch from 'picomatch';
import type { Page } from '../../book/page.ts';
import { withSlashes } from '../../book/paths.ts';
import type { Settings } from '../../book/settings.ts';
import { placeOfSetting } from '../../book/settings-file.ts';
import { notice, type Problem } from '../../results.ts';

export interface Group {
  /** The modules that no group claims have none, unless they are of several applications. */
  title: string | undefined;
  pages: Page[];
}

function byApplication(pages: Page[]): Group[] {
  const applicationOf = ({ module }: Page): string | undefined => module?.application;
  const names = [...new Set(pages.map(applicationOf))].sort();
  return names.map((name) => ({
    title: names.length > 1 ? name : undefined,
    pages: pages.filter((page) => applicationOf(page) === name),
  }));
}

/** The pages of modules by the `groups` setting, and the rest by application. A module is in the first that names it. */
export function groupModules(pages: Page[], settings: Settings): { groups: Group[]; problems: Problem[] } {
  const left = new Set(pages);
  const problems: Problem[] = [];
  const membersOf = (pattern: string): Page[] => {
    const matches = picomatch(pattern, { dot: true });
    const found = pages.filter(
      ({ module, file }) => matches(module?.name ?? '') || matches(withSlashes(relative(settings.root, file))),
    );
    const message = `no module of the book matches ${pattern}. Correct it, or remove it from "groups".`;
    if (found.length === 0) problems.push(notice(placeOfSetting(settings, 'groups', pattern), message));
    return found.filter((page) => left.delete(page));
  };
  const named = Object.entries(settings.groups).map(([title, patterns]) => ({
    title,
    pages: patterns.flatMap(membersOf),
  }));
  // A group without a title must come first, or it would seem to belong to the one above it.
  const groups = [...named, ...byApplication([...left])].sort((a, b) => Number(!b.title) - Number(!a.title));
  return { groups: groups.filter((group) => group.pages.length > 0), problems };
}
