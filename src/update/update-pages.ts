import { existsSync, realpathSync } from 'node:fs';
import type { Page } from '../book/page.ts';
import {
  type ExampleResult,
  error,
  exampleKey,
  notice,
  type PageResult,
  type Place,
  type Problem,
  warning,
} from '../results.ts';
import { chooseMends } from './choose.ts';
import { draftFile, reasonIn } from './draft-file.ts';
import { groupBy, type Left, type Mend, type ReadBlocks } from './mend.ts';
import { writeAtomically } from './write-atomically.ts';

export interface UpdateOptions {
  read: ReadBlocks;
  /** When the pages were read. A module or an included file that was saved later is left alone. */
  since: number;
  /** Whether empty answers are filled in too. */
  all?: boolean;
}

export interface Update {
  updated: { file: string; answers: number }[];
  /** The pages to check again. */
  touched: Set<string>;
  /** What was left, and why. */
  problems: Problem[];
}

/** Through a linked folder, one file can be two pages. */
const realFile = ({ file }: Place): string => (existsSync(file) ? realpathSync(file) : file);

/** Makes a sentence of the reason why an answer was left. */
type Wording = (why: string) => string;

/** Says why an answer was left, at the line that its example has now. An empty answer is no fault. */
function explain({ example, why }: Left, written: Map<string, Mend[]>, leftBecause: Wording): Problem {
  const { file, line, status } = example;
  const above = written.get(realFile(example))?.filter((mend) => mend.example.line < line) ?? [];
  const place = { file, line: above.reduce((sum, { fix }) => sum + fix.insert.length - fix.remove, line) };
  return (status === 'failed' ? warning : notice)(place, leftBecause(why));
}

function write(
  pages: Page[],
  results: PageResult[],
  wants: (example: ExampleResult) => boolean,
  { read, since }: UpdateOptions,
  leftBecause: Wording = (why) => `--update left this as it is, because ${why}.`,
): Update {
  const update: Update = { updated: [], touched: new Set(), problems: [] };
  const choices = pages.flatMap((page, index) => {
    const result = results[index];
    return result?.examples.some(wants) ? chooseMends(page, read(page), result, wants) : [];
  });
  const left = choices.map((choice) => choice.left);
  const written = new Map<string, Mend[]>();

  const chosen = choices.flatMap(({ mends }) => mends);
  for (const [real, mends] of groupBy(chosen, ({ example }) => realFile(example))) {
    const file = mends[0]?.example.file ?? real;
    try {
      const draft = draftFile(file, mends, read, since);
      if (draft.bytes) {
        writeAtomically(file, draft.bytes);
        update.updated.push({ file, answers: draft.mends.length });
        for (const { page } of mends) update.touched.add(page.file);
      }
      written.set(real, draft.mends);
      left.push(draft.left);
    } catch (cause) {
      update.problems.push(error({ file, line: 1 }, leftBecause(reasonIn(cause))));
    }
  }
  for (const each of left.flat()) update.problems.push(explain(each, written, leftBecause));
  return update;
}

/** Writes the shell's answers into the files of some checked pages. */
export const updatePages = (pages: Page[], results: PageResult[], options: UpdateOptions): Update =>
  write(pages, results, ({ status, fix }) => status === 'failed' || Boolean(options.all && fix), options);

/** Writes the answer of the one example with this `exampleKey`, under the same rules. */
export const updateAnswer = (page: Page, result: PageResult, key: string, options: UpdateOptions): Update =>
  write(
    [page],
    [result],
    (example) => exampleKey(example) === key && (example.status === 'failed' || !!example.fix),
    options,
    (why) => `Nothing was written, because ${why}.`,
  );

/** Explains the answers that an update would write yet again, given the reviewed result of a page just updated. */
export const unsteadyAnswers = ({ examples }: PageResult): Problem[] =>
  examples
    .filter(({ status, fix }) => status === 'failed' && fix)
    .map((example) =>
      warning(
        example,
        '--update wrote this answer, and the next run gave another. Write "_" or "..." for what varies.',
      ),
    );
