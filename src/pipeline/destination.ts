import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listMarkdown } from '../book/find-pages.ts';
import { generatedDocs } from '../book/library/generated-docs.ts';
import { writtenBefore } from '../book/manifest.ts';
import { isFile } from '../book/paths.ts';
import type { Settings } from '../book/settings.ts';
import type { Output } from '../formats/site-files.ts';
import { isWithin, realPath } from '../paths.ts';
import { ErlbookError } from '../results.ts';

const overSources = (out: string, source: string): ErlbookError =>
  new ErlbookError(
    `writing the site to ${out} would mix it with its sources (${source}). Choose another folder with --out or "out".`,
  );

/** Refuses a folder for the site that holds, or is, one of the book's own. */
export function checkDestination(settings: Settings): void {
  const { out, content, theme, root, file, rebar3 } = settings;
  if (isFile(out)) throw new ErlbookError(`${out} is a file. Choose a folder for the site with --out or "out".`);
  const real = realPath(out);
  const source = [content, ...(existsSync(theme) ? [theme] : []), ...(file ? [root] : [])].find((folder) =>
    isWithin(real, realPath(folder)),
  );
  if (source) throw overSources(out, source);
  // A site within the book is passed over when pages are looked for, so it must hold none.
  if (!existsSync(out) || (rebar3 && settings.pages) || !isWithin(realPath(content), real)) return;
  // Listed before the manifest is read, so that the files of a build in progress are not taken for pages.
  const pages = listMarkdown(out);
  const own = new Set([...writtenBefore(out), ...(rebar3 ? generatedDocs(out) : [])].map((path) => join(out, path)));
  const page = pages.find((markdown) => !own.has(markdown));
  if (page) throw overSources(out, page);
}

/**
 * The same for the files that a site turned out to be made from. rebar3's `doc` is the exception: it holds sources,
 * which stay as they are, and what ExDoc or EDoc generated, which is adopted.
 */
export function placeAmongSources(out: string, output: Output, sources: string[], { rebar3 }: Settings) {
  const within = sources.filter((source) => isWithin(out, source));
  if (!rebar3 && within[0]) throw overSources(out, within[0]);
  const files = new Map([...output.files].filter(([path, { copyOf }]) => copyOf !== join(out, path)));
  const adopted = rebar3 ? generatedDocs(out).filter((path) => !within.includes(join(out, path))) : [];
  return { output: { ...output, files }, adopted };
}
