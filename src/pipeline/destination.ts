import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listMarkdown } from '../book/find-pages.ts';
import { isFile } from '../book/paths.ts';
import type { Settings } from '../book/settings.ts';
import { isWithin, realPath } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { writtenBefore } from './write-site.ts';

const overSources = (out: string, source: string): ErlbookError =>
  new ErlbookError(
    `writing the site to ${out} would mix it with its sources (${source}). Choose another folder with --out or "out".`,
  );

/** Refuses a folder for the site that holds, or is, one of the book's own. */
export function checkDestination({ out, content, theme, root, file }: Settings): void {
  if (isFile(out)) throw new ErlbookError(`${out} is a file. Choose a folder for the site with --out or "out".`);
  const real = realPath(out);
  const source = [content, ...(existsSync(theme) ? [theme] : []), ...(file ? [root] : [])].find((folder) =>
    isWithin(real, realPath(folder)),
  );
  if (source) throw overSources(out, source);
  // A site within the book is passed over when pages are looked for, so it must hold none.
  if (!existsSync(out) || !isWithin(realPath(content), real)) return;
  // Listed before the manifest is read, so that the files of a build in progress are not taken for pages.
  const pages = listMarkdown(out);
  const own = new Set(writtenBefore(out).map((path) => join(out, path)));
  const page = pages.find((markdown) => !own.has(markdown));
  if (page) throw overSources(out, page);
}

/** The same for the files that a site turned out to be made from. */
export function checkSources(out: string, sources: string[]): void {
  const overwritten = sources.find((source) => isWithin(out, source));
  if (overwritten) throw overSources(out, overwritten);
}
