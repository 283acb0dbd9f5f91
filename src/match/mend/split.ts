import type { ShellAnswer } from '../../answers.ts';
import { lineStarts, resultAt } from '../ending.ts';
import { opensFailure } from '../exception.ts';
import { linesOf } from '../lines.ts';
import { isOwn, textOf } from '../other-text.ts';
import { isComment } from '../remarks.ts';

interface Parts {
  printed: string[];
  ending: string[];
}

/** Where a result starts that shares the last line with printed text. */
function startInLastLine(text: string, printed: string, answer: ShellAnswer): number {
  const lastLine = text.lastIndexOf('\n') + 1;
  const openLine = printed.slice(printed.lastIndexOf('\n') + 1);
  if (text.startsWith(openLine, lastLine)) return lastLine + openLine.length;
  let start = lastLine;
  while (start < text.length && !resultAt(text, start, answer)) start++;
  return start;
}

/** Tells which part of a wrong answer was meant as printed text, and which as the result or exception. */
export function split(written: string[], answer: ShellAnswer): Parts {
  const [text, printed] = [written.join('\n'), textOf(answer.pieces)];
  const starts = lineStarts(text);
  const lineAt = (start: number): string => text.slice(start, text.indexOf('\n', start) + 1 || undefined).trimEnd();
  const at = (start: number, end = text.length): Parts => ({
    printed: [...linesOf(text.slice(0, start)), ...linesOf(text.slice(end + 1))],
    ending: linesOf(text.slice(start, end)),
  });
  const fromLineOf = (start: number, end?: number): Parts => at(text.lastIndexOf('\n', start) + 1, end);

  const failure = starts.find((start) => opensFailure(lineAt(start)) && !printed.includes(lineAt(start)));
  if (failure !== undefined) return fromLineOf(failure);

  // The text of other processes may follow the result.
  const mayGoOn = !answer.pieces.every(isOwn);
  for (const start of starts) {
    const found = resultAt(text, start, answer);
    if (!found) continue;
    const standsOut = (): boolean => /^[[{#<]/.test(found.term.text) && !printed.includes(lineAt(start));
    if (found.end === text.length || (mayGoOn && standsOut())) return fromLineOf(start, found.end);
  }
  if (printed === '') return fromLineOf(starts.find((start) => !isComment(lineAt(start))) ?? 0);
  return at(startInLastLine(text, printed, answer));
}
