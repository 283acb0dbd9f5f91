import { digest } from '../../installation.ts';
import { type ExampleResult, exampleKey } from '../../results.ts';
import { updateAnswer } from '../../update/update-pages.ts';
import { Refused } from '../access.ts';
import type { LiveBook } from './book.ts';
import type { PageAddress } from './messages.ts';

/** Names an example together with its answer, so that only the answer that the author has seen is written. */
export const answerId = (example: ExampleResult): string => digest(exampleKey(example), example.actual);

/** Does for one failing example what `--update` does for all. */
export function accept(book: LiveBook, request: PageAddress & { answer: string }): void {
  const { page, result } = book.find(request);
  const example = result?.examples.find((each) => each.status === 'failed' && answerId(each) === request.answer);
  if (!result || !example) throw new Refused(409, 'The example has given another answer since. Reload the page.');
  book.checkIsOwn(example);
  const { updated, problems } = updateAnswer(page, result, exampleKey(example), book.updateOptions);
  if (updated.length === 0) throw new Refused(409, problems.map(({ message }) => message).join('\n'));
}
