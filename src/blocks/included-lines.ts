import { dedented, includeTarget, mayInclude, readInclude } from '../book/include.ts';
import { directivesIn } from '../book/include-directives.ts';
import { Includer, type PlacedLine } from '../book/includer.ts';
import type { Problem } from '../results.ts';
import type { Block } from './block.ts';

function takeLines(block: Block, lines: PlacedLine[]): void {
  const { file, line } = lines.at(-1) ?? block.opening;
  block.lines = lines.map(({ text }) => text);
  block.fence = undefined;
  block.isPinned ||= lines.some(({ isPinned }) => isPinned);
  block.placeOf = (index) => ({ file: lines[index]?.file ?? file, line: lines[index]?.line ?? line + 1 });
}

/** Fills a block from the file of its `include=`. */
export function includeByMarker(block: Block, written: string, root: string, problems: Problem[]): void {
  const target = includeTarget(written, block.opening.file);
  block.included = [target.file];
  const { file, lines, problems: doubts } = readInclude(target, root);
  problems.push(...doubts);
  takeLines(
    block,
    dedented(lines).map((line) => ({ ...line, file })),
  );
}

const templateLanguages = new Set(['markdown', 'md', 'mustache', 'handlebars', 'hbs']);

/** Fills in the `{{#include}}` lines of a block. False if that gives an error. */
export function includeByDirectives(block: Block, label: string, root: string, problems: Problem[]): boolean {
  const written = block.lines.join('\n');
  const directives = mayInclude(written) ? directivesIn(written) : [];
  if (directives.length === 0) return true;
  const isTemplate = templateLanguages.has(label.toLowerCase());
  const includer = new Includer(root, { directives: directivesIn, isTemplate });
  const lines = includer.fill(
    block.lines.map((text, index) => ({ ...block.placeOf(index), text })),
    directives,
  );
  block.included = [...(block.included ?? []), ...includer.files];
  problems.push(...includer.problems);
  takeLines(block, lines);
  return !includer.problems.some(({ severity }) => severity === 'error');
}
