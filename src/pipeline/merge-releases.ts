import type { BlockResult, PageResult } from '../results.ts';

/** From worst to best, for a block that fares differently on several releases. */
const precedence: BlockResult['state'][] = ['failed', 'partial', 'verified', 'defined', 'saved', 'skipped', 'shown'];

/** One result for a page, from its results on each release. */
export function mergeReleases(results: PageResult[], file: string): PageResult {
  const [first] = results;
  if (first && results.length === 1) return first;
  const blocks = (first?.blocks ?? []).map(({ line }, index): BlockResult => {
    const each = results.flatMap((result) => result.blocks[index] ?? []);
    const state = precedence.find((candidate) => each.some((block) => block.state === candidate)) ?? 'shown';
    return { line, state, releases: [...new Set(each.flatMap((block) => block.releases))] };
  });
  return {
    file,
    examples: results.flatMap((result) => result.examples).sort((a, b) => a.block - b.block || a.line - b.line),
    problems: results.flatMap((result) => result.problems),
    blocks,
    cached: results.every((result) => result.cached),
  };
}
