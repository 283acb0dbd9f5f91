import type { Page } from '../book/page.ts';
import { exampleKey, type PageResult } from '../results.ts';
import { chooseMends } from './choose.ts';
import { draftFile, reasonIn } from './draft-file.ts';
import { groupBy, type Left, type Mend, type ReadBlocks } from './mend.ts';

function leftInFile(file: string, mends: Mend[], read: ReadBlocks): Left[] {
  try {
    return draftFile(file, mends, read, Number.POSITIVE_INFINITY).left;
  } catch (cause) {
    const why = reasonIn(cause);
    return mends.map(({ example }) => ({ example, why }));
  }
}

/** A page's result in which only the failures that an update would mend have a `fix`. The others have a `refusal`. */
export function reviewFixes(page: Page, result: PageResult, read: ReadBlocks): PageResult {
  const { mends, left } = chooseMends(page, read(page), result, ({ status }) => status === 'failed');
  const inFiles = [...groupBy(mends, ({ example }) => example.file)].flatMap(([file, own]) =>
    leftInFile(file, own, read),
  );
  const refusals = new Map([...left, ...inFiles].map(({ example, why }) => [exampleKey(example), why]));
  const examples = result.examples.map((example) => {
    const refusal = refusals.get(exampleKey(example));
    return refusal ? { ...example, fix: undefined, refusal } : example;
  });
  const reviewed = { ...result, examples };
  // What a file cannot take stays a failure, and other answers may follow from that.
  return inFiles.length > 0 ? reviewFixes(page, reviewed, read) : reviewed;
}
