import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { listMarkdown } from '../book/find-pages.ts';
import { isFile } from '../book/paths.ts';
import { loadBookSettings, type Settings } from '../book/settings.ts';
import type { Format } from '../formats/article.ts';
import { isWithin, realPath } from '../paths.ts';
import { ErlbookError, type Report } from '../results.ts';
import { assemble } from './assemble.ts';
import type { Options } from './options.ts';
import { Project } from './project.ts';
import { Stamps } from './stamps.ts';
import { writeSite, writtenBefore } from './write-site.ts';

export interface BuildOptions extends Options {
  /** The folder to write to, in place of the `out` setting. */
  out?: string;
  /** False runs none of the book's code, and marks no example as verified. */
  check?: boolean;
  /** By default only `html`. The Markdown copies stand beside the HTML, so `markdown` brings that too. */
  formats?: Format[];
}

export interface BuildReport extends Report {
  /** The folder of the site. */
  out: string;
  /** False after a failed example, which leaves the old site as it is. */
  written: boolean;
}

const overSources = (out: string, source: string): ErlbookError =>
  new ErlbookError(
    `writing the site to ${out} would mix it with its sources (${source}). Choose another folder with --out or "out".`,
  );

function checkDestination({ out, content, theme, root, file }: Settings): void {
  if (isFile(out)) throw new ErlbookError(`${out} is a file. Choose a folder for the site with --out or "out".`);
  const real = realPath(out);
  const source = [content, ...(existsSync(theme) ? [theme] : []), ...(file ? [root] : [])].find((folder) =>
    isWithin(real, realPath(folder)),
  );
  if (source) throw overSources(out, source);
  // A site within the book is passed over when pages are looked for, so it must hold none.
  if (!existsSync(out) || !isWithin(realPath(content), real)) return;
  const own = new Set(writtenBefore(out).map((path) => join(out, path)));
  const page = listMarkdown(out).find((markdown) => !own.has(markdown));
  if (page) throw overSources(out, page);
}

/** Checks the book in a folder, or that of the working directory, and writes its site. */
export async function build(folder?: string, options: BuildOptions = {}): Promise<BuildReport> {
  const loaded = loadBookSettings(folder, options.config);
  const settings = { ...loaded, out: options.out ? resolve(options.out) : loaded.out };
  const wanted = options.formats ?? ['html'];
  const formats = [...new Set<Format>(wanted.includes('markdown') ? ['html', ...wanted] : wanted)].sort();
  const { out } = settings;
  checkDestination(settings);

  return Project.with(settings, options, async (project) => {
    const { files, report, sources } = await assemble(project, formats, options.check ?? true);
    const overwritten = sources.find((source) => isWithin(out, source));
    if (overwritten) throw overSources(out, overwritten);

    const written = report.summary.failed === 0;
    const isOurs = (path: string): boolean => formats.includes(/^man\/man\d\//.test(path) ? 'man' : 'html');
    if (written) writeSite(out, files, isOurs, new Stamps(out, project.cache));
    return { ...report, out, written };
  });
}
