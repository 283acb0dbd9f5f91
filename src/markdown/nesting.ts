// Absurd nesting takes a parser minutes or overflows its stack, so it is refused before a parser sees it.
import type { Nodes, Root } from 'mdast';
import { findNode } from '../gfm.ts';

export const maxNesting = 200;

const containerMark = String.raw`(?:[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\s]+\]:))`;
const deepContainers = new RegExp(`^(${containerMark}{${maxNesting + 1}})(.*)`, 'gm');
const inlineMarks = /`[^`]*`|\\.|(\[|(?<![^\s[(])[*_]+(?=[^\s*_]))|(\]|(?<=[^\s*_])[*_]+)/g;
const manyMarks = new RegExp(`^(?:[^[*_]*[[*_]){${maxNesting + 1}}`);

/** Whether brackets and emphasis are nested too deeply in some text, near enough to tell when it is absurd. */
function isDeepInline(text: string): boolean {
  if (text.length <= maxNesting || !manyMarks.test(text)) return false;
  let depth = 0;
  for (const [, opening = '', closing = ''] of text.matchAll(inlineMarks)) {
    depth = Math.max(0, depth + opening.length - closing.length);
    if (depth > maxNesting) return true;
  }
  return false;
}

const isRule = (line: string): boolean => /^(?:[- \t]+|[* \t]+)$/.test(line);

const withoutOpeningMarks = (text: string): string =>
  text.replace(inlineMarks, (mark, opening) => (opening ? 'x'.repeat(mark.length) : mark));

/**
 * A text of the same length and the same blocks, with no more nesting than shows the fault. Its tree tells whether the
 * marks were Markdown, or only the content of a code block. An ordinary text comes back as it is.
 */
export const defused = (text: string): string =>
  text
    .replace(deepContainers, (line, marks, rest) => (isRule(line) ? line : marks + 'x'.repeat(rest.length)))
    .split('\n\n')
    .map((stretch) => (isDeepInline(stretch) ? withoutOpeningMarks(stretch) : stretch))
    .join('\n\n');

/** The node at which a text is nested too deeply, given the tree of its defused form. */
export function findTooDeep(tree: Root, text: string): Nodes | undefined {
  const levels = [0];
  return findNode(tree, (node, depth) => {
    const { type, position } = node;
    const isContainer = type === 'blockquote' || type === 'listItem' || type === 'footnoteDefinition';
    const level = (levels[depth] ?? 0) + Number(isContainer);
    levels[depth + 1] = level;
    const isInline = type === 'paragraph' || type === 'heading' || type === 'tableCell';
    return level > maxNesting || (isInline && isDeepInline(text.slice(position?.start.offset, position?.end.offset)));
  });
}
