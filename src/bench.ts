import { type Benched, benchFile, filesAt } from './pipeline/bench-file.ts';
import type { Options } from './pipeline/options.ts';
import { withProject } from './pipeline/project.ts';
import { select } from './pipeline/selection.ts';
import { makeReport } from './report/make-report.ts';
import { ErlbookError, type Problem, type Report } from './results.ts';

export interface BenchOptions extends Options {
  /** The folder for the results and the page of a `.erl` file. By default, its own. */
  out?: string;
}

/** Measures the benchmarks in pages, `.erl` files and folders, one at a time so that none disturbs another. */
export async function bench(paths: string[], options: BenchOptions): Promise<Report & { benched: Benched[] }> {
  const benched: Benched[] = [];
  const problems: Problem[] = [];
  for (const selection of select(paths, options.config)) {
    await withProject(selection.settings, options, async (project) => {
      const files = await Promise.all(selection.paths.map((path) => filesAt(path, project)));
      for (const file of new Set(files.flat())) {
        const done = await benchFile(file, project, options.out, problems);
        if (done) benched.push(done);
      }
    });
  }
  if (benched.length + problems.length === 0)
    throw new ErlbookError('there is no benchmark here. Mark a module `erlang bench`, or name a *_bm.erl file.');
  return { ...makeReport([], problems, [], options.strict), benched };
}
