import { statSync } from 'node:fs';
import { readBlocks } from '../blocks/read-blocks.ts';
import { originAt, type Page } from '../book/page.ts';
import type { Settings } from '../book/settings.ts';
import { parsePage } from '../markdown/parse.ts';
import { type ExampleResult, exampleKey, type PageResult, type Problem, warning } from '../results.ts';
import { type Mend, updateFile } from './update-file.ts';

interface Update {
  updated: { file: string; answers: number }[];
  /** The pages to check again. */
  touched: Set<string>;
  problems: Problem[];
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return groups;
}

/** The failures to mend. An answer is written only if every release that ran the example gave it. */
function mendable(examples: ExampleResult[], problems: Problem[]): ExampleResult[] {
  const ran = examples.filter(({ status }) => status !== 'skipped');
  return [...groupBy(ran, exampleKey).values()].flatMap((runs) => {
    const failure = runs.find(({ fix }) => fix);
    if (!failure) return [];
    if (runs.every(({ fix }) => JSON.stringify(fix) === JSON.stringify(failure.fix))) return [failure];
    problems.push(
      warning(
        failure,
        '--update left this as it is, because the releases differ. Write "..." for what differs, or mark the block otp=.',
      ),
    );
    return [];
  });
}

/** Writes the shell's answers into the files of some checked pages. `since` is when they were read. */
export function updatePages(pages: Page[], results: PageResult[], settings: Settings, since: number): Update {
  const update: Update = { updated: [], touched: new Set(), problems: [] };
  const mends = pages.flatMap((page, index): (Mend & { file: string; page: Page })[] => {
    const failures = mendable(results[index]?.examples ?? [], update.problems);
    const blocks = new Map(
      failures.length > 0 ? readBlocks(parsePage(page), settings).blocks.map((block) => [block.line, block]) : [],
    );
    return failures.flatMap(({ file, fix, block: line }) => {
      const block = blocks.get(line);
      return block && fix ? [{ file, page, block, fix, reserved: originAt(page, line + 1)?.reserved }] : [];
    });
  });

  for (const [file, own] of groupBy(mends, (mend) => mend.file)) {
    const chapter = pages.find((page) => page.file === file && !page.origins);
    const isUnchanged = (text: string): boolean => (chapter ? text === chapter.text : statSync(file).mtimeMs <= since);
    const { answers, problems } = updateFile(file, own, isUnchanged);
    update.problems.push(...problems);
    if (answers === 0) continue;
    update.updated.push({ file, answers });
    for (const { page } of own) update.touched.add(page.file);
  }
  return update;
}
