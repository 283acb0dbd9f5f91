import { relative } from 'node:path';
import { afterAll, beforeAll, describe, type TestContext, test } from 'vitest';
import { checkPages } from './pipeline/check-pages.ts';
import { type Document, documentOf } from './pipeline/document.ts';
import type { Options } from './pipeline/options.ts';
import { openProject, type Project } from './pipeline/project.ts';
import { readSelection, select } from './pipeline/selection.ts';
import { describeFailure, describeProblem, failingRuns } from './report/pretty.ts';
import type { PageResult, Problem } from './results.ts';

/** erlbook times each example itself, so vitest need not time a page. */
const noTimeout = 0;

const context = () => ({ cwd: process.cwd(), colour: false, seconds: 0 });

function failWith(messages: string[]): void {
  if (messages.length > 0) throw new Error(messages.join('\n\n'));
}

/** Problems that do not fail the test become its annotations, which older releases of vitest lack. */
async function failOn(problems: Problem[], { strict }: Options, annotate?: TestContext['annotate']): Promise<void> {
  const fails = ({ severity }: Problem): boolean => severity === 'error' || (severity === 'warning' && !!strict);
  for (const problem of problems.filter((each) => !fails(each)))
    await annotate?.(describeProblem(problem, context()), problem.severity);
  failWith(problems.filter(fails).map((problem) => describeProblem(problem, context())));
}

async function describePage(document: Document, modules: string[], project: Project): Promise<void> {
  const { page, read } = document;
  const blocks = (await read()).blocks.filter(({ parts }) =>
    parts.some(({ kind }) => ['prompt', 'module', 'command'].includes(kind)),
  );
  describe(relative('.', page.file), () => {
    let result: PageResult | undefined;
    // A block depends on those above it, so the page runs as a whole, once.
    beforeAll(async () => {
      [result] = (await checkPages([document], modules, project)).pages;
    }, noTimeout);

    for (const { line, opening, lines, markers } of blocks) {
      test(`line ${opening.line}: ${markers.title ?? lines.find((text) => text.trim() !== '')?.trim()}`, ({ skip }) => {
        const examples = result?.examples.filter(({ block }) => block === line) ?? [];
        if (examples.length > 0 && examples.every(({ status }) => status === 'skipped')) skip(examples[0]?.reason);
        failWith(failingRuns(examples).map((runs) => describeFailure(runs, page.file, context())));
      });
    }
    test('has no problem outside its examples', ({ annotate }) =>
      failOn(result?.problems ?? [], project.options, annotate));
  });
}

/** Declares a vitest test for each block with examples in some files and folders. Await it at the top of a test file. */
export async function testExamples(paths: string | string[] = [], options: Options = {}): Promise<void> {
  for (const selection of select([paths].flat(), options.config)) {
    const project = openProject(selection.settings, options);
    const { pages, modules, problems } = await readSelection(selection, project).catch(async (cause) => {
      await project.releases.close();
      throw cause;
    });
    afterAll(() => project.releases.close());
    test('the pages can be read', ({ annotate }) => failOn(problems, options, annotate));
    for (const page of pages) await describePage(documentOf(page, project), modules, project);
  }
}
