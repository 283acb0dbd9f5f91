import { resolve } from 'node:path';
import { isFolder } from './book/paths.ts';
import { loadBookSettings } from './book/settings.ts';
import { WrittenFiles } from './cache/written-files.ts';
import { type Format, withNeededFormats } from './formats/formats.ts';
import { siteFiles } from './formats/site-files.ts';
import { checkPages } from './pipeline/check-pages.ts';
import { checkDestination, placeAmongSources } from './pipeline/destination.ts';
import { documentOf } from './pipeline/document.ts';
import { withExamples } from './pipeline/module-pages.ts';
import type { Options } from './pipeline/options.ts';
import { type Project, withProject } from './pipeline/project.ts';
import { renderPages } from './pipeline/render-pages.ts';
import { readWholeBook, siteOf, sourcesOf } from './pipeline/whole-book.ts';
import { writeSite } from './pipeline/write-site.ts';
import { makeReport } from './report/make-report.ts';
import type { Report } from './results.ts';

export interface BuildOptions extends Options {
  /** The folder to write to, in place of the `out` setting. */
  out?: string;
  /** False runs none of the book's code, and marks no example as verified. */
  check?: boolean;
  /** By default only `html`. `markdown` and `print` add to the HTML site, so they bring that too. */
  formats?: Format[];
}

export interface BuildReport extends Report {
  /** The folder of the site. */
  out: string;
  /** False after a failed example, which leaves the old site as it is. */
  written: boolean;
  /** What to know before publishing a new site. It is not repeated once the site's folder exists. */
  advice?: string;
}

const urlAdvice = 'the links of the 404 page need JavaScript until you set "url" to the address of the site.';

/** The whole pipeline, from a book's settings to its site in memory. */
export async function makeSite(project: Project, formats: Format[], isChecked: boolean) {
  const { settings, options } = project;
  const book = await readWholeBook(project);
  const documents = book.pages.map((page) => documentOf(page, project, { isRendered: true }));
  const hidden = withExamples(book.unpublished).map((page) => documentOf(page, project));
  const checked = [...documents.filter(({ page }) => page !== book.index), ...hidden];
  const [verdicts, articles] = await Promise.all([
    isChecked ? checkPages(checked, settings.modules, project) : undefined,
    renderPages(documents, formats, project, book.unpublished),
  ]);
  const site = siteOf(book, articles, verdicts?.pages, { settings, formats });
  const output = await siteFiles(site);
  const problems = [...book.problems, ...articles.flatMap(({ value }) => value.problems), ...output.problems];
  const report = makeReport(verdicts?.pages ?? [], problems, verdicts?.releases ?? [], options.strict);
  return { site, output, report, sources: [...sourcesOf(book, site), ...output.copied] };
}

/** Checks the book in a folder, or that of the working directory, and writes its site. */
export async function build(folder?: string, options: BuildOptions = {}): Promise<BuildReport> {
  const settings = loadBookSettings(folder, options.config, options.rebar3);
  const out = options.out ? resolve(options.out) : settings.out;
  checkDestination({ ...settings, out });

  return withProject(settings, options, async (project) => {
    const formats = withNeededFormats(options.formats ?? ['html']);
    const { output, report, sources } = await makeSite(project, formats, options.check ?? true);
    const placed = placeAmongSources(out, output, sources, settings);
    const written = report.summary.failed === 0;
    const needsUrl = written && formats.includes('html') && !settings.url && !options.rebar3 && !isFolder(out);
    if (written) writeSite(out, placed.output, new WrittenFiles(out, project.store), placed.adopted);
    return { ...report, out, written, ...(needsUrl && { advice: urlAdvice }) };
  });
}
