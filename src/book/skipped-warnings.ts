import type { Place } from '../results.ts';
import { filesMatching } from './globs.ts';
import { locate, originAt, type Page } from './page.ts';
import type { Settings } from './settings.ts';

/** By route: whether a whole page may name what does not exist, or the anchors of the entries that may. */
export type SkippedWarnings = Record<string, true | string[]>;

/** The `skipReferenceWarnings` setting names files, modules, or entries such as `oar:row/1` and `t:oar:side/0`. */
export function skippedWarnings(pages: Page[], { skipReferenceWarnings: names, root }: Settings): SkippedWarnings {
  const files = new Set(names.flatMap((name) => filesMatching(name, root)));
  const entries = names.map((name) => /^([tc]:)?([^:]+):(.+\/\d+)$/.exec(name) ?? []);
  const skipped = pages.flatMap(({ file, route, module }): [string, true | string[]][] => {
    if (files.has(file) || (module && names.includes(module.name))) return [[route, true]];
    const anchors = entries.flatMap(([, kind = '', owner, entry]) =>
      module && owner === module.name ? kind + entry : [],
    );
    return anchors.length > 0 ? [[route, anchors]] : [];
  });
  return Object.fromEntries(skipped);
}

/** Goes by where the text was written, since an entry's first sentence also stands in its module's summary. */
export function isSkipped(place: Place, page: Page, skipped: SkippedWarnings): boolean {
  const anchors = skipped[page.route];
  if (!Array.isArray(anchors)) return anchors === true;
  return page.text.split('\n').some((_, at) => {
    const { file, line } = locate(page, at + 1);
    return file === place.file && line === place.line && anchors.includes(originAt(page, at + 1)?.entry ?? '');
  });
}
