import type { Nodes, Root } from 'mdast';
import { parseGfm } from './gfm.ts';
import { eachParent } from './nodes.ts';

// micromark holds hundreds of bytes for each character until it is done, and slows down as they pile up.
// So a long page is parsed a few sections at a time. A test holds the tree equal to that of the whole.

const beforeHeading = /(?<=\n\n)(?=#{1,6} )/;

function cut(source: string, leastLength: number): string[] {
  const parts = [''];
  for (const section of source.split(beforeHeading)) {
    if ((parts.at(-1)?.length ?? 0) >= leastLength) parts.push(section);
    else parts[parts.length - 1] += section;
  }
  return parts;
}

/** Whether a fence or some HTML is still open at the end, so that the heading after it was none. */
function isUnfinished(node: Nodes | undefined, length: number): boolean {
  if (node && 'children' in node) return isUnfinished(node.children.at(-1), length);
  return (node?.type === 'code' || node?.type === 'html') && (node.position?.end.offset ?? 0) >= length - 1;
}

function moveDown({ position }: Nodes, lines: number, offset: number): void {
  for (const point of position ? [position.start, position.end] : []) {
    point.line += lines;
    point.offset = (point.offset ?? 0) + offset;
  }
}

/** The parts as one tree, with the labels that they define. Undefined if one of the cuts was within a block. */
function parseParts(parts: string[], defined: Set<string>): { tree: Root; found: Set<string> } | undefined {
  const labels = [...defined];
  const found = new Set<string>();
  const trees: Root[] = [];
  let [lines, offset] = [0, 0];
  for (const [index, part] of parts.entries()) {
    const tree = parseGfm(part, labels);
    if (index < parts.length - 1 && isUnfinished(tree, part.length)) return undefined;
    eachParent(tree, ({ children }) => {
      for (const node of children) {
        if (node.type === 'definition') found.add(node.identifier.toUpperCase());
        moveDown(node, lines, offset);
      }
    });
    trees.push(tree);
    lines += part.split('\n').length - 1;
    offset += part.length;
  }
  return { tree: { type: 'root', children: trees.flatMap(({ children }) => children) }, found };
}

/** Parses Markdown with GFM, in parts of about `partLength` characters. */
export function parseInSections(source: string, partLength = 2000): Root {
  // A footnote's definition decides what a call of it is, like a link's, but is too rare to be worth guessing.
  const parts = source.length < 5 * partLength || /\[\^\S{1,999}\]:/.test(source) ? [source] : cut(source, partLength);
  if (parts.length === 1) return parseGfm(source);

  // Whether brackets are a link depends on definitions that may come later. They are guessed, and the guess is checked.
  const guessed = new Set(
    [...source.matchAll(/^[ >]*\[([^[\]]+)\]:\s*\S+(?:\s+["'(].*)?[ \t]*$/gm)].map(([, label = '']) =>
      label.trim().replace(/\s+/g, ' ').toUpperCase(),
    ),
  );
  const first = parseParts(parts, guessed);
  if (!first) return parseGfm(source);
  const isRight = first.found.size === guessed.size && [...guessed].every((label) => first.found.has(label));
  return isRight ? first.tree : (parseParts(parts, first.found)?.tree ?? parseGfm(source));
}
