import { opaquePattern } from '../../erlang/lexer.ts';
import type { Leeway } from '../comparison.ts';
import { linesOf } from '../lines.ts';
import { outputAgrees, printedAgrees } from '../printed.ts';
import { isComment, remarkOf } from '../remarks.ts';
import { gap, isEllipsis, markGaps, withPlainDots } from '../wildcard.ts';
import { align } from './align.ts';

const wordPattern = new RegExp(String.raw`${opaquePattern.source}|[\p{L}\d_]+|\S`, 'gu');
const wordOrSpace = new RegExp(String.raw`${wordPattern.source}|\s+`, 'gu');

/** A real line with a `...` wherever the written one had it, if enough of that is left to tell where. */
function withGapsOf(written: string, real: string): string {
  const words = markGaps(written).match(wordOrSpace) ?? [];
  if (!words.some((word) => word === gap)) return real;
  const steps = align(words, real.match(wordOrSpace) ?? [], {
    isGap: (word) => word === gap,
    score: (word, other) => (word !== other ? 0 : word.trim() === '' ? 0.3 : 1),
  });
  if (!steps.some((step) => step.written?.trim() && step.written === step.real[0])) return real;
  return steps.map((step) => (step.written === gap ? '...' : step.real.join(''))).join('');
}

interface Line {
  text: string;
  words: Set<string>;
}

const lineOf = (text: string): Line => ({ text, words: new Set(text.match(wordPattern)) });

function sharedWords({ text, words }: Line, real: Line): number {
  if (text === real.text) return 1;
  return (0.9 * [...words].filter((word) => real.words.has(word)).length) / Math.max(1, words.size, real.words.size);
}

/** The real lines, with the written ones that still hold, their ellipses and, if `hasComments`, their comments. */
export function mendLines(shown: string[], real: string[], leeway: Leeway, hasComments: boolean): string[] {
  const agrees = (lines: string[], others: string[]): boolean =>
    (hasComments ? printedAgrees : outputAgrees)(lines, others, leeway);
  if (agrees(shown, real)) return shown;

  const plain = withPlainDots(shown, real);
  const written = plain.length === shown.length && !/\S.*\. \. \./.test(shown.join('\n')) ? shown : plain;
  const isRemark = hasComments && !real.some(isComment) ? isComment : () => false;
  const steps = align(written.map(lineOf), real.map(lineOf), {
    isGap: ({ text }) => isEllipsis(text),
    score: (line, other) => (isRemark(line.text) ? Number.NEGATIVE_INFINITY : sharedWords(line, other)),
  });
  return steps.flatMap(({ written: line, real: [other] }) => {
    const { text } = line ?? {};
    if (text !== undefined && (isEllipsis(text) || isRemark(text) || (other && agrees([text], [other.text]))))
      return [text];
    const remark = text !== undefined && hasComments && !(other && remarkOf(other.text)) ? remarkOf(text) : '';
    if (!other) return linesOf(remark.trim());
    leeway.identities.pairInOrder(text ?? '', other.text);
    return [
      withGapsOf((text ?? '').slice(0, -remark.length || undefined), leeway.identities.respell(other.text)) + remark,
    ];
  });
}
