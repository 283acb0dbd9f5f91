import type { ShellAnswer } from '../answers.ts';
import { readTerm } from '../erlang/read-term.ts';
import type { Leeway } from './comparison.ts';
import { linesToShow, withoutExcerpts } from './compiler-messages.ts';
import { type Ending, endingsOf } from './ending.ts';
import { isBlank, linesOf, trimLines, withoutColours } from './lines.ts';
import type { Arrangement } from './other-text.ts';
import { printedAgrees } from './printed.ts';
import { withoutRemarks } from './remarks.ts';
import { withPlainDots } from './wildcard.ts';

/** Stands where the result is among printed text. No page has this character. */
const resultMark = '\ufdd1';

/** Whether the written lines are the text before, the ending and the text after, with nothing else between them. */
export function fits({ written: shown, before, after }: Arrangement, answer: ShellAnswer, leeway: Leeway): boolean {
  const written = withoutExcerpts(shown);
  const text = written.join('\n');
  const printed = linesToShow(before, written, leeway);
  const later = trimLines(linesOf(after));
  const sharesLine = !before.endsWith('\n') && !isBlank(withoutColours(printed.at(-1) ?? ''));
  const printedWith = (ending: string): string[] => linesOf(printed.join('\n') + (sharesLine ? '' : '\n') + ending);

  const leadsUpTo = (start: number): boolean => {
    const lines = text.slice(0, start).split('\n');
    const lead = lines.pop() ?? '';
    if (!isBlank(lead))
      return sharesLine && printedAgrees([...lines, lead + resultMark], printedWith(resultMark), leeway);
    const endsInDots = (): boolean =>
      /(?<!\p{L})\.\.\.\s*$/u.test(withPlainDots(withoutRemarks(lines), printed).at(-1) ?? '');
    return (!sharesLine || endsInDots()) && printedAgrees(lines, printed, leeway);
  };
  const lastWords = written.findLastIndex((line) => !/^[\s.<>…⋮]*(?:%|$)/.test(line));
  const earliestEnd = later.length > 0 ? 0 : written.slice(0, lastWords + 1).join('\n').length;
  const fitsAround = ({ start, end, agrees }: Ending): boolean =>
    end >= earliestEnd && agrees() && printedAgrees(linesOf(text.slice(end + 1)), later, leeway) && leadsUpTo(start);

  for (const ending of endingsOf(text, answer, leeway, { sharesLine, hasTextAfter: later.length > 0 }))
    if (leeway.identities.attempt(() => fitsAround(ending))) return true;

  // An example can have the shell print its results in a way of its own.
  if (answer.ending === 'value' && !readTerm(answer.text, answer.records ?? []))
    return printedAgrees(written, [...printedWith(answer.text), ...later], leeway);

  // A `...` in the printed text may cover the whole result too, but never a part of it, and never a crash.
  return answer.ending === 'value' && printedAgrees(written, [...printedWith(resultMark), ...later], leeway);
}
