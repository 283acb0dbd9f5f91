// ExDoc takes a link's definition straight under a line of text, where CommonMark wants a blank line first.
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';

const definition = String.raw` {0,4}\[[^\]^\n]+\]: +(?:#|https?:)\S+[ \t]*$`;
const tightDefinition = new RegExp(String.raw`^(?!${definition})(?=[^<\n]*\w).*\n(?=${definition})`, 'gm');

/** Where a definition starts that the parser took for more of the text above it. */
function missedDefinitions(tree: Root, text: string): number[] {
  const candidates = [...text.matchAll(tightDefinition)].map((match) => match.index + match[0].length);
  const missed: number[] = [];
  if (candidates.length === 0) return missed;
  visit(tree, ['paragraph', 'heading', 'table', 'html'], ({ position }) => {
    const [start = 0, end = 0] = [position?.start.offset, position?.end.offset];
    missed.push(...candidates.filter((offset) => offset > start && offset < end));
  });
  return missed;
}

/** The tree as it would be with a blank line above each such definition, with the positions of the text as it is. */
export function withTightDefinitions(tree: Root, text: string, parse: (text: string) => Root): Root {
  const missed = text.includes(']:') ? missedDefinitions(tree, text) : [];
  if (missed.length === 0) return tree;

  const spaced = parse([0, ...missed].map((from, index) => text.slice(from, missed[index])).join('\n'));
  visit(spaced, (node) => {
    if (!node.position) return;
    for (const end of ['start', 'end'] as const) {
      const { line, column, offset = 0 } = node.position[end];
      const added = missed.findLastIndex((at, index) => at + index < offset) + 1;
      node.position[end] = { line: line - added, column, offset: offset - added };
    }
  });
  return spaced;
}
