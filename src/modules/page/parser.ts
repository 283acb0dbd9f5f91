import type { Code, Html, Nodes, Paragraph, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { parseGfm } from '../../gfm.ts';
import type { Line } from '../model.ts';

export const parseLines = (lines: { text: string }[]): Root => parseGfm(lines.map(({ text }) => `${text}\n`).join(''));

/** The indices of a node's first and last lines, and of the column at which it starts. */
export function extentOf({ position }: Nodes): { first: number; last: number; column: number } {
  const { start = { line: 1, column: 1 }, end = start } = position ?? {};
  const last = Math.max(start.line, end.column === 1 ? end.line - 1 : end.line);
  return { first: start.line - 1, last: last - 1, column: start.column - 1 };
}

export const fenceOf = (node: Code, lines: Line[]): string | undefined => {
  const { first, column } = extentOf(node);
  return /^ {0,3}(`{3,}|~{3,})/.exec(lines[first]?.text.slice(column) ?? '')?.[1];
};

type Leaf = Code | Html | Paragraph;

function textOf(node: Leaf, lines: Line[]): Line[] {
  const { first, last, column } = extentOf(node);
  if (node.type === 'paragraph') {
    const unmarked = (text: string, index: number): string =>
      index === 0 ? text.slice(column) : text.slice(0, column).replace(/^[>\s]+/, '') + text.slice(column);
    return lines.slice(first, last + 1).map((line, index) => ({ ...line, text: unmarked(line.text, index) }));
  }
  const own = lines.slice(node.type === 'code' && fenceOf(node, lines) ? first + 1 : first);
  return node.value.split('\n').flatMap((text, index) => (own[index] ? { ...own[index], text } : []));
}

/** The paragraphs, code and HTML of some Markdown, each with its text without the marks of lists, quotes and fences. */
export function blocksIn(lines: Line[]): { node: Leaf; isOutermost: boolean; text: Line[] }[] {
  const found: ReturnType<typeof blocksIn> = [];
  visit(parseLines(lines), (node, _, parent) => {
    if (node.type === 'heading' || node.type === 'table') return 'skip';
    if (node.type !== 'code' && node.type !== 'html' && node.type !== 'paragraph') return undefined;
    found.push({ node, isOutermost: parent?.type === 'root', text: textOf(node, lines) });
    return 'skip';
  });
  return found;
}
