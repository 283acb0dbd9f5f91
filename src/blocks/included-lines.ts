import { dedented, includeTarget, mayInclude, readInclude } from '../book/include.ts';
import { type Directive, directivesIn, directiveTarget } from '../book/include-directives.ts';
import { Includer, type PlacedLine } from '../book/includer.ts';
import { isFile } from '../book/paths.ts';
import { notice, type Problem } from '../results.ts';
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

/** A block in one of these may well be about the directive itself. */
const templateLanguages = new Set(['markdown', 'md', 'mustache', 'handlebars', 'hbs']);

/** The directives that name a file. The others stay as text. */
function withFiles(directives: Directive[], block: Block, problems: Problem[]): Directive[] {
  return directives.filter((directive) => {
    const place = block.placeOf(directive.row);
    const { file, path } = directiveTarget(directive, place.file);
    if (directive.isEscaped || isFile(file)) return true;
    block.included = [...(block.included ?? []), file];
    const remedy = 'Correct the path, or if the text is meant, put a backslash before it.';
    problems.push(notice(place, `there is no file ${path}, so this include is shown as text. ${remedy}`));
    return false;
  });
}

/** Fills in the `{{#include}}` lines of a block. False if some of its text is missing. */
export function includeByDirectives(block: Block, label: string, root: string, problems: Problem[]): boolean {
  const written = block.lines.some(mayInclude) ? directivesIn(block.lines.join('\n')) : [];
  const directives = templateLanguages.has(label.toLowerCase()) ? withFiles(written, block, problems) : written;
  if (directives.length === 0) return true;
  const includer = new Includer(root, { directives: directivesIn });
  const lines = includer.fill(
    block.lines.map((text, index) => ({ ...block.placeOf(index), text })),
    directives,
  );
  block.included = [...(block.included ?? []), ...includer.files];
  problems.push(...includer.problems);
  takeLines(block, lines);
  return !includer.problems.some(({ severity }) => severity === 'error');
}
