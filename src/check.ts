import type { Page } from './book/page.ts';
import { now } from './cache/reads.ts';
import { checkPages } from './pipeline/check-pages.ts';
import { documentOf } from './pipeline/document.ts';
import type { Options } from './pipeline/options.ts';
import { type Project, withProject } from './pipeline/project.ts';
import { readSelection, type Selection, select } from './pipeline/selection.ts';
import { type Shard, shardFilter } from './pipeline/shard.ts';
import type { Updated } from './pipeline/update-answers.ts';
import { makeReport } from './report/make-report.ts';
import type { Report } from './results.ts';

export interface CheckOptions extends Options {
  /** Writes the shell's answers under failing prompts, and with `all` under empty ones. The report is of the new pages. */
  update?: boolean | 'all';
  /** Checks one of several parts, counted from 1. Each page is in exactly one. */
  shard?: Shard;
  /** Whether the report says of each public function if it is documented, and called by a passing example. */
  coverage?: boolean;
}

export interface CheckReport extends Report {
  /** The files that `update` changed, and how many answers it wrote in each. */
  updated: Updated['updated'];
}

/** Runs the examples in files and folders, or with no paths in the book of the working directory. */
export async function check(paths: string[] = [], options: CheckOptions = {}): Promise<CheckReport> {
  const inShard = shardFilter(options.shard);
  const checked: Page[] = [];

  async function checkSelection(selection: Selection, project: Project): Promise<Updated> {
    const readAt = now();
    const { pages, modules, problems } = inShard(await readSelection(selection, project));
    checked.push(...pages);
    const documents = pages.map((page) => documentOf(page, project));
    const verdicts = await checkPages(documents, modules, project);
    if (!options.update) return { verdicts, problems, updated: [] };

    const { updateAnswers } = await import('./pipeline/update-answers.ts');
    const update = await updateAnswers({ selection, pages, readAt, verdicts }, options.update === 'all', project);
    return { ...update, problems: [...problems, ...update.problems] };
  }

  const books: Updated[] = [];
  for (const selection of select(paths, options.config, options.rebar3))
    books.push(await withProject(selection.settings, options, (project) => checkSelection(selection, project)));

  const pages = books.flatMap(({ verdicts }) => verdicts.pages);
  const releases = books.flatMap(({ verdicts }) => verdicts.releases);
  const problems = books.flatMap((book) => book.problems);
  const report = makeReport(pages, problems, releases, options.strict);
  if (options.coverage) report.coverage = (await import('./modules/book/uses.ts')).coverageOf(checked, pages);
  return { ...report, updated: books.flatMap(({ updated }) => updated) };
}
