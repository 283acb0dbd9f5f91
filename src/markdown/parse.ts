import type { Root } from 'mdast';
import type { BlockView } from '../results.ts';
import { parseInSections } from './sections.ts';

const definition = /^ {0,4}\[[^\]^]+\]: +(?:#|https?:)\S+\s*$/;

/**
 * Parses a page. The text of its outermost fences is left out, as it is known already and would take a third of the
 * time. `pageLine` gives the line of the page for a line of the tree, and `source` is the text that was parsed.
 */
export function parse(
  body: string,
  blocks: BlockView[],
): { tree: Root; source: string; pageLine: (line: number) => number } {
  const lines = body.split('\n');
  const outermost = new Map(
    blocks
      .filter(({ line }) => /^(?:```|~~~)/.test(lines[line - 1] ?? ''))
      .map((block) => [block.line, block.lineCount]),
  );
  const code = new Set(
    blocks.flatMap(({ line, lineCount }) =>
      outermost.has(line) ? [] : Array.from({ length: lineCount + 1 }, (_, offset) => line + offset),
    ),
  );
  const kept: number[] = [];
  const keptLines: string[] = [];
  for (let line = 1; line <= lines.length; line += 1 + (outermost.get(line) ?? 0)) {
    const text = lines[line - 1] ?? '';
    // ExDoc takes a link's definition straight under a line of text, where CommonMark wants a blank line first.
    const needsRoom =
      definition.test(text) &&
      !code.has(line) &&
      /^[^<]*\w/.test(keptLines.at(-1) ?? '') &&
      !definition.test(keptLines.at(-1) ?? '');
    kept.push(...(needsRoom ? [line, line] : [line]));
    keptLines.push(...(needsRoom ? ['', text] : [text]));
  }

  const source = keptLines.join('\n');
  return { tree: parseInSections(source), source, pageLine: (line) => kept[line - 1] ?? 1 };
}
