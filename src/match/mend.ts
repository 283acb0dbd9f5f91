import type { ShellAnswer } from '../answers.ts';
import type { Leeway } from './comparison.ts';
import { linesToShow, withoutExcerpts } from './compiler-messages.ts';
import { lineStarts, resultAt } from './ending.ts';
import { opensFailure } from './exception.ts';
import { Identities } from './identities.ts';
import { judge, judgeOutput, leewayFor, looksLikeComments, type Options } from './judge.ts';
import { isBlank, linesOf, trimLines, visible } from './lines.ts';
import { mendEnding, withCommentsOf } from './mend/ending.ts';
import { mendLines } from './mend/lines.ts';
import { textOf } from './other-text.ts';
import { isComment, withoutRemarks } from './remarks.ts';

// What to write under a failing prompt: the shell's answer, keeping as much of the author's text as still holds.

/** Where the written ending starts: at an exception, else at a term that ends the answer, else at the last line. */
function endingStart(text: string, answer: ShellAnswer): number {
  const starts = lineStarts(text);
  const isResult = (start: number): boolean => resultAt(text, start, answer)?.end === text.length;
  const printed = textOf(answer.pieces);
  const lastLine = text.lastIndexOf('\n') + 1;
  const lineAt = (start: number): string => text.slice(start, start + 20);
  const found =
    starts.find((start) => opensFailure(lineAt(start)) && !printed.includes(lineAt(start).split('\n')[0] ?? '')) ??
    starts.find(isResult) ??
    (printed === '' ? starts.find((start) => !isComment(lineAt(start))) : undefined);
  if (found !== undefined) return text.lastIndexOf('\n', found) + 1;
  if (printed.endsWith('\n') || printed === '') return lastLine;
  // The result shares its line with printed text.
  const openLine = printed.slice(printed.lastIndexOf('\n') + 1);
  if (text.startsWith(openLine, lastLine)) return lastLine + openLine.length;
  for (let start = lastLine; start < text.length; start++) if (isResult(start)) return start;
  return text.length;
}

/** The printed text and the ending, each mended by itself. */
function mendParts(written: string[], answer: ShellAnswer, leeway: Leeway): string[] {
  const text = withoutExcerpts(written).join('\n');
  const printed = textOf(answer.pieces);
  const start = endingStart(text, answer);
  const real = linesToShow(printed, written, leeway);
  const before = mendLines(linesOf(text.slice(0, start)), real, leeway, true);
  const [first = '', ...rest] = mendEnding(linesOf(text.slice(start)), answer, leeway);
  const openLine = printed.endsWith('\n') ? '' : (real.at(-1) ?? '');
  if (isBlank(openLine)) return [...before, first, ...rest];
  const shared = (before.pop() ?? '').trimEnd() + openLine.slice(openLine.trimEnd().length);
  return [...before, shared + first, ...rest];
}

/** The shell's text, with only the comments of the written answer. */
function shellText(written: string[], answer: ShellAnswer, { identities }: Leeway): string[] {
  const real = linesOf(identities.respell(textOf(answer.pieces) + answer.text));
  const leading = real.some(isComment)
    ? 0
    : Math.max(
        0,
        written.findIndex((line) => !isComment(line)),
      );
  const others = written
    .slice(leading)
    .filter((line) => !real.includes(line) && !(isComment(line) && real.some(isComment)));
  return [...written.slice(0, leading), ...withCommentsOf(others, real)];
}

/** Control characters cannot stand in a page, and the scratch folder is another on every run. */
const unwritable = /[^\P{Cc}\t]+|\/[^\s"']*\/erlbook-\w{6}\/\d+/gu;

/** Puts `...` for what cannot be written, and for what would be read as a prompt. */
const harmless = (line: string, prompt: RegExp): string =>
  visible(line).replace(unwritable, '...').replace(prompt, '...');

/** A mistyped prompt or a command is read as part of the answer above it, and must not be written over. */
const looksTyped = (line: string): boolean => /^\s*(?:\d+\s+>|\$)\s+\S/.test(line);

const erlangPrompt = /^\s*(?:\([^()]*\))?\d+>|^>(?= |$)|^[$%](?= erl|$)/;

export function mendAnswer(
  shown: string[],
  answer: ShellAnswer,
  identities: Identities,
  options: Options = {},
): string[] | undefined {
  if (shown.some((line) => looksTyped(line) && !textOf(answer.pieces).includes(line))) return undefined;
  const leeway = leewayFor(answer, identities, options);
  const written = looksLikeComments(answer) ? shown : withoutRemarks(shown);
  for (const mend of [mendParts, shellText]) {
    let lines: string[] = [];
    const passes = identities.attempt(() => {
      lines = trimLines(mend(written, answer, leeway)).map((line) => harmless(line, erlangPrompt));
      return judge(lines, answer, identities, options).status === 'passed';
    });
    if (passes) return lines.concat(shown.slice(written.length));
  }
  return undefined;
}

export function mendOutput(shown: string[], output: string, options: Options = {}): string[] | undefined {
  const leeway = { identities: new Identities(), varies: options.varies, compiled: true };
  const written = withoutExcerpts(shown);
  return [mendLines(written, linesToShow(output, written, leeway), leeway, false), linesOf(output)]
    .map((lines) => trimLines(lines).map((line) => harmless(line, /^\$(?= |$)/)))
    .find((lines) => judgeOutput(lines, output, new Identities(), options).status !== 'failed');
}
