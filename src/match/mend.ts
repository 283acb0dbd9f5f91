import type { ShellAnswer } from '../answers.ts';
import type { Leeway } from './comparison.ts';
import { linesToShow, withoutExcerpts } from './compiler-messages.ts';
import { Identities } from './identities.ts';
import { judge, judgeOutput, leewayFor, looksLikeComments, type Options } from './judge.ts';
import { isBlank, linesOf, trimLines, visible } from './lines.ts';
import { withCommentsOf } from './mend/comments.ts';
import { mendEnding } from './mend/ending.ts';
import { mendLines } from './mend/lines.ts';
import { split } from './mend/split.ts';
import { textOf } from './other-text.ts';
import { isComment, withoutRemarks } from './remarks.ts';
import { isEllipsis } from './wildcard.ts';

// What to write under a failing prompt: the shell's answer, keeping as much of the author's text as still holds.

/** The printed text and the ending, each mended by itself. */
function mendParts(written: string[], answer: ShellAnswer, leeway: Leeway): string[] {
  const parts = split(withoutExcerpts(written), answer);
  const printed = textOf(answer.pieces);
  const real = linesToShow(printed, written, leeway);
  const before = mendLines(parts.printed, real, leeway, true);
  const [first = '', ...rest] = mendEnding(parts.ending, answer, leeway);
  const openLine = printed.endsWith('\n') ? '' : (real.at(-1) ?? '');
  if (isBlank(openLine)) return [...before, first, ...rest];
  const shared = (before.pop() ?? '').trimEnd() + openLine.slice(openLine.trimEnd().length);
  return [...before, shared + first, ...rest];
}

/** The shell's text, with only the comments of the written answer. */
function shellText(written: string[], answer: ShellAnswer, { identities }: Leeway): string[] {
  const real = linesOf(identities.respell(textOf(answer.pieces) + answer.text));
  const remarks = real.some(isComment) ? written.filter((line) => !isComment(line)) : written;
  const start = Math.max(
    0,
    remarks.findIndex((line) => !isComment(line)),
  );
  const others = remarks.slice(start).filter((line) => !real.includes(line));
  return [...remarks.slice(0, start), ...withCommentsOf(others, real)];
}

/** Without the comments below it, nor a `...` there that can only stand for prompts that were left out. */
function answerProper(shown: string[], answer: ShellAnswer): string[] {
  if (looksLikeComments(answer)) return shown;
  const written = withoutRemarks(shown);
  const endsInDots = written.length > 1 && isEllipsis(written.at(-1) ?? '');
  return endsInDots && answer.ending === 'value' && answer.pieces.length === 0 ? written.slice(0, -1) : written;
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
  const written = answerProper(shown, answer);
  const asWritten = new Set(written);
  for (const mend of [mendParts, shellText]) {
    let lines: string[] = [];
    const passes = identities.attempt(() => {
      lines = trimLines(mend(written, answer, leeway)).map((line) =>
        asWritten.has(line) ? line : harmless(line, erlangPrompt),
      );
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
