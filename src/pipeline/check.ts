import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '../book/page.ts';
import { makeReport } from '../report/make-report.ts';
import type { PageResult, Problem, Report } from '../results.ts';
import type { Options } from './options.ts';
import { Project } from './project.ts';
import { readSelection, type Selection, select } from './selection.ts';

export interface CheckOptions extends Options {
  /** Whether to write the shell's answers under failing prompts. The report is then that of the mended pages. */
  update?: boolean;
  /** Checks one of several parts, counted from 1. Each page is in exactly one. */
  shard?: { index: number; count: number };
}

export interface CheckReport extends Report {
  /** The files that `update` changed, and how many answers it wrote in each. */
  updated: { file: string; answers: number }[];
}

async function checkPages(pages: Page[], project: Project): Promise<{ results: PageResult[]; releases: string[] }> {
  const { releases, results } = await project.startChecking(pages);
  return { releases, results: await results };
}

/** Runs the examples in files and folders, or with no paths in the book of the working directory. */
export async function check(paths: string[] = [], options: CheckOptions = {}): Promise<CheckReport> {
  const { shard = { index: 1, count: 1 } } = options;
  const results: PageResult[] = [];
  const problems: Problem[] = [];
  const releases: string[] = [];
  const updated: CheckReport['updated'] = [];
  let dealt = 0;

  async function checkSelection(selection: Selection, project: Project): Promise<void> {
    // The clock counts whole milliseconds and files count finer, so one saved just now would seem to be saved later.
    if (options.update) await sleep(2);
    const since = Date.now();
    const found = await readSelection(selection, project);
    const shardOf = new Map(found.pages.map(({ file }) => [file, (dealt++ % shard.count) + 1]));
    const isOurs = ({ file }: { file: string }): boolean => (shardOf.get(file) ?? 1) === shard.index;
    const pages = found.pages.filter(isOurs);
    let checked = await checkPages(pages, project);

    if (options.update) {
      const { updatePages } = await import('../update/update-pages.ts');
      const update = updatePages(pages, checked.results, project.settings, since);
      updated.push(...update.updated);
      problems.push(...update.problems);
      if (update.touched.size > 0) {
        const again = (await readSelection(selection, project)).pages.filter(({ file }) => update.touched.has(file));
        const rechecked = new Map((await checkPages(again, project)).results.map((result) => [result.file, result]));
        checked = { ...checked, results: checked.results.map((result) => rechecked.get(result.file) ?? result) };
      }
    }
    results.push(...checked.results);
    problems.push(...found.problems.filter(isOurs));
    releases.push(...checked.releases);
  }

  for (const selection of select(paths, options.config)) {
    await Project.with(selection.settings, options, (project) => checkSelection(selection, project));
  }
  return { ...makeReport(results, problems, releases, options.strict), updated };
}
