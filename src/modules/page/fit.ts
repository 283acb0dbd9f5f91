// Each piece of documentation was written as a document of its own. This makes it fit to be a part of a page.
import type { Heading } from 'mdast';
import { visit } from 'unist-util-visit';
import { type Problem, warning } from '../../results.ts';
import type { Line } from '../model.ts';
import { blocksIn, extentOf, fenceOf, parseLines } from './parser.ts';

/** What ends each kind of HTML block that a blank line does not. */
function closerOf(html: string): string {
  const [, tag, other] = /^\s*<(?:(\w+)|(!--|\?|!\[CDATA\[))?/.exec(html) ?? [];
  return tag ? `</${tag}>` : ({ '!--': '-->', '?': '?>', '![CDATA[': ']]>' }[other ?? ''] ?? '>');
}

function closed(lines: Line[], problems: Problem[]): Line[] {
  const [end, result] = [lines.at(-1), [...lines]];
  if (!end || !lines.some(({ text }) => /```|~~~|</.test(text))) return lines;
  // What is left open takes in a heading below it.
  for (const { node } of blocksIn([...lines, { ...end, text: '' }, { ...end, text: '#' }])) {
    if (node.type === 'paragraph') continue;
    const { first, last } = extentOf(node);
    const isOpen = last > lines.length;
    const hasOpenComment = node.type === 'html' && node.value.lastIndexOf('<!--') > node.value.lastIndexOf('-->');
    const [opening, closing = end] = [lines[first], lines[last]];
    if (!opening || !(isOpen || hasOpenComment)) continue;

    const closer = node.type === 'code' ? (fenceOf(node, lines) ?? '') : isOpen ? closerOf(node.value) : '-->';
    if (isOpen) result.push({ ...end, text: closer });
    else result[last] = { ...closing, text: `${closing.text} -->` };
    const what = node.type === 'code' ? 'code fence' : closer === '-->' ? 'comment' : 'HTML';
    problems.push(warning(opening, `this ${what} is never closed. End it with ${closer}.`));
  }
  return result;
}

function withHeadingsFrom(top: number, lines: Line[]): Line[] {
  if (!lines.some(({ text }) => /#(?:\s|$)|[=-]\s*$/.test(text))) return lines;
  const headings: { node: Heading; isOutermost: boolean }[] = [];
  visit(parseLines(lines), 'heading', (node, _, parent) => {
    headings.push({ node, isOutermost: parent?.type === 'root' });
  });
  const shift = top - Math.min(...headings.filter(({ isOutermost }) => isOutermost).map(({ node }) => node.depth));
  const result: (Line | undefined)[] = [...lines];
  for (const { node, isOutermost } of headings) {
    const { first, last, column } = extentOf(node);
    const line = lines[first];
    if (!line) continue;
    // The heading of a note in a quote is no part of the outline.
    const marks = '#'.repeat(Math.min(6, isOutermost ? node.depth + shift : Math.max(node.depth, top)));
    const underlined = lines.slice(first, last).map(({ text }) => text.slice(column).trim());
    const text =
      first === last ? line.text.replace(/#+/, marks) : `${line.text.slice(0, column)}${marks} ${underlined.join(' ')}`;
    result.fill(undefined, first, last + 1)[first] = { ...line, text };
  }
  return result.filter((line) => line !== undefined);
}

/** Closes what would swallow the rest of the page, and moves the headings so that the highest is at level `top`. */
export const fitted = (lines: Line[], top: number, problems: Problem[]): Line[] =>
  withHeadingsFrom(top, closed(lines, problems));
