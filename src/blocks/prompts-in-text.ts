import type { Prompt } from './block.ts';
import { isFenceLine } from './language.ts';
import { likelyArrows } from './likely-arrows.ts';
import { likelyPrompts } from './likely-prompts.ts';
import { markOf } from './transcript/marks.ts';

// Markdown takes these for prose or HTML, so its tree says nothing of them.
const opensListing =
  /<pre\b|\{%-?\s*(?:highlight|codeblock)\b|\{\{<\s*highlight\b|^\[(?:source)?code(?: lang.*)?\]\s*$/i;
const closesListing = /<\/pre>|\{%-?\s*end(?:highlight|codeblock)\b|\{\{<\s*\/\s*highlight\b|\[\/(?:source)?code\]/i;
const tags =
  /<\/?(?:pre|code|span|samp|kbd|b|strong|i|em|p|div|td|li|br)\b[^<>]*>|\{%[^{}]*%\}|\{\{<[^{}]*>\}\}|<!--|-->/gi;
const containerMarks = /^(?:\s*(?:>|[-*+:]\s|\d+[.)]\s))+/;
const entities: Record<string, string> = { gt: '>', '#62': '>', lt: '<', quot: '"', '#39': "'", amp: '&' };

/** A line as a reader sees it. Outside a listing, a `>` at its start is a quote's. */
function visible(line: string, isListing: boolean): string {
  const text = (isListing ? line : line.replace(containerMarks, ''))
    .replace(tags, '')
    .replace(/&(#?\w+);|\\(?=>)/g, (whole, name = '') => (name ? (entities[name] ?? whole) : ''));
  const mark = markOf(text);
  return !isListing && mark && mark.number === undefined && !mark.node ? '' : text;
}

/** The stretches that could each be one transcript: a listing, or else the lines between two blank ones. */
function stretchesOf(lines: string[]): { index: number; lines: string[] }[] {
  const stretches = [{ index: 0, lines: [] as string[] }];
  let isListing = false;
  for (const [index, line] of lines.entries()) {
    const isFence = isFenceLine(line);
    const isClosing: boolean = isListing && (isFence || closesListing.test(line));
    const isOpening: boolean = !isListing && (isFence || opensListing.test(line.replace(/`[^`]*`/g, '')));
    if (isOpening) stretches.push({ index, lines: [] });
    stretches.at(-1)?.lines.push(isFence ? '' : visible(line, isListing || isOpening));
    isListing = isOpening ? !closesListing.test(line) : isListing && !isClosing;
    if (!isListing && (isOpening || isClosing || line.trim() === '')) stretches.push({ index: index + 1, lines: [] });
  }
  return stretches;
}

function examplesIn(lines: string[]): Prompt[] {
  if (!lines.some((line) => line.includes('>'))) return [];
  const prompts = likelyPrompts(lines);
  return prompts.length > 0 ? prompts : likelyArrows(lines);
}

/** The prompts and the `%=>` comments in lines of Markdown that are in no code block. */
export const promptsInText = (lines: string[]): Prompt[] =>
  stretchesOf(lines).flatMap(({ index, lines: own }) =>
    examplesIn(own).map((prompt) => ({
      ...prompt,
      index: index + prompt.index,
      expectedIndex: index + prompt.expectedIndex,
    })),
  );
