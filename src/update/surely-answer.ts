import { distance } from 'fastest-levenshtein';
import type { Block } from '../blocks/block.ts';
import { isFenceLine } from '../blocks/language.ts';
import { isProse } from '../blocks/prose.ts';
import { markOf } from '../blocks/transcript/marks.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { isBlank } from '../match/lines.ts';
import { isComment } from '../match/remarks.ts';
import { type Item, isLoneWord, isSentence, itemsOf } from './answer-shape.ts';
import { doubtfulWords } from './bare-words.ts';
import type { Answered } from './mend.ts';

// All that stands between two prompts is read as the first one's answer, so a slip can put anything there.

const notAnswers = [
  /^\s*(?:\d+\s+>|\d+(?:&gt;|›|＞)|\$\s+\S)|^\s*[\w()@.]+>(?:\s|$)/, // a mistyped prompt, or a command
  /^\s*-\s*[a-z_]+\s*\(|^\s*-(?:spec|type|doc)\b/, // an attribute
  /^\s*[a-z][\w:]*\(.*(?:\)\s*[.,;]|->.*)\s*(?:%.*)?$|^\s*[A-Z]\w* = .*[.,]\s*$/, // a function, a call or a match
  /^\s*(?:#{1,6} |<\/?[a-z!][^<>]*>|!?\[[^\]]*\][(:])/, // Markdown
];

const isForeign = (line: string): boolean =>
  isFenceLine(line) || markOf(line) !== undefined || notAnswers.some((pattern) => pattern.test(line));

const linesOf = (items: Item[]): string[] => items.flatMap(({ lines }) => lines);
const gapsIn = (lines: string[]): number => lines.filter((line, at) => isBlank(line) && lines[at - 1]?.trim()).length;

/** No more lines are compared than this, and no more of each. */
const maxCompared = 200;

const shapeOf = (line: string): string => line.trim().replace(/\d+/g, '0').slice(0, maxCompared);

/** Tells whether a written line is an earlier version of one of some real lines. */
function resemblanceTo(real: string[]): (line: string) => boolean {
  const shapes = new Set(real.map(shapeOf));
  const some = [...shapes].slice(0, maxCompared);
  return (line) => {
    const own = shapeOf(line);
    return shapes.has(own) || some.some((other) => distance(own, other) <= Math.min(own.length, other.length) * 0.4);
  };
}

/** The lines that stand where printed text would, if there are more of them than the printed text explains. */
function doubtfulText(written: string[], printed: string[]): string[] {
  if (gapsIn(written) > gapsIn(printed)) return written;
  return written
    .slice(printed.length)
    .filter((line) => isSentence(line) || isLoneWord(line) || /(?:\p{L}+ ){2}\p{L}/u.test(line));
}

/** The lines under a prompt that its real answer does not explain by their place. */
function doubtfulUnderPrompt(written: string[], real: string[]): string[] {
  const [items, realItems] = [itemsOf(written), itemsOf(real)];
  const result = items.findLastIndex(({ isResult }) => isResult);
  const isWords = (line: string): boolean => isProse(line) || isSentence(line) || isLoneWord(line);
  if (result < 0) return written.length === 1 && !written.some(isWords) ? [] : written;

  const above = items.slice(0, result);
  const printed = linesOf(realItems.slice(0, -1));
  const isReal = (item: Item | undefined): boolean => item?.lines.at(-1)?.trim() === real.at(-1)?.trim();
  // Where nothing is printed, an earlier term may be the result, and what follows it something else.
  const mayBeResult = (item: Item): boolean =>
    isReal(item) ||
    (printed.length === 0 && !isReal(items[result]) && item.isResult && item.lines[0]?.trim() !== '...');
  if (items.length > realItems.length && above.some(mayBeResult)) return written;
  return [...doubtfulText(linesOf(above), printed), ...linesOf(items.slice(result + 1))];
}

/** Whether a line is nothing but a variable that an input of its block names, and so is no word of prose. */
const isVariableOf = ({ parts }: Block, line: string): boolean =>
  /^\s*[A-Z]\w*\s*$/.test(line) &&
  parts.some((part) => part.kind === 'prompt' && codeTokens(part.input).some(({ text }) => text === line.trim()));

/** The first line that the real answer would replace although it may be no part of the written one. */
export function doubtfulLine({ block, part, example }: Answered, page: Block[]): string | undefined {
  const isOutput = part.kind !== 'prompt';
  const isText = (line: string): boolean => isOutput || !isComment(line);
  const hasArrow = part.kind === 'prompt' && part.arrow !== undefined;
  const removed = hasArrow
    ? part.expected
    : block.lines.slice(part.expectedIndex, part.expectedIndex + part.expected.length);
  const real = example.actual.split('\n');
  const kept = new Set((example.fix?.insert ?? [...real, ...removed.filter(isComment)]).map((line) => line.trim()));
  const shown = new Set(removed.map((line) => line.trim()));
  const isOutdated = resemblanceTo(real.filter((line) => !shown.has(line.trim())));

  const written = part.expected.filter(isText);
  written.splice(written.findLastIndex((line) => !isBlank(line)) + 1);
  written.splice(
    0,
    Math.max(
      0,
      written.findIndex((line) => !isBlank(line)),
    ),
  );
  const words = isOutput || hasArrow ? [] : doubtfulWords(part.expected.filter(isText), real.filter(isText), page);
  const doubtful = isOutput
    ? [...doubtfulText(written, real), ...written.filter(isSentence)]
    : doubtfulUnderPrompt(written, real.filter(isText));
  const isVariable = written.length === 1 && written.some((line) => isVariableOf(block, line));
  const suspects = new Set(isVariable ? [] : [...doubtful, ...words].map((line) => line.trim()));
  const isSuspect = (line: string): boolean =>
    suspects.has(line.trim()) || isForeign(line) || (isComment(line) && !isOutput && part.expected.includes(line));
  return removed.find((line) => !isBlank(line) && !kept.has(line.trim()) && isSuspect(line) && !isOutdated(line));
}
