import type { Page } from '../book/page.ts';
import type { Problem } from '../results.ts';
import { unsteadyAnswers, updatePages } from '../update/update-pages.ts';
import { checkPages, type Verdicts } from './check-pages.ts';
import { blockReader, documentOf } from './document.ts';
import type { Project } from './project.ts';
import { readSelection, type Selection } from './selection.ts';

export interface Updated {
  verdicts: Verdicts;
  /** The files that were changed, and how many answers were written in each. */
  updated: { file: string; answers: number }[];
  problems: Problem[];
}

interface Checked {
  selection: Selection;
  pages: Page[];
  readAt: number;
  verdicts: Verdicts;
}

/** Writes the shell's answers into some checked pages, and gives the verdicts of the pages as they then are. */
export async function updateAnswers(
  { selection, pages, readAt, verdicts }: Checked,
  all: boolean,
  project: Project,
): Promise<Updated> {
  const read = await blockReader(project);
  const { updated, problems, touched } = updatePages(pages, verdicts.pages, { read, since: readAt, all });
  if (touched.size === 0) return { verdicts, updated, problems };

  const found = await readSelection(selection, project);
  const documents = found.pages.filter(({ file }) => touched.has(file)).map((page) => documentOf(page, project));
  const again = await checkPages(documents, found.modules, project);
  const byFile = new Map(again.pages.map((result) => [result.file, result]));
  const results = verdicts.pages.map((result) => byFile.get(result.file) ?? result);
  return {
    verdicts: { ...verdicts, pages: results },
    updated,
    problems: [...problems, ...again.pages.flatMap(unsteadyAnswers)],
  };
}
