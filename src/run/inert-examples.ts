import type { Block } from '../blocks/block.ts';
import type { ExampleResult, PageResult } from '../results.ts';

/** A page's result with its inert examples, as skipped ones. They say nothing of the state of their blocks. */
export function withInertExamples(result: PageResult, blocks: Block[], otp: string): PageResult {
  const skipped = blocks.flatMap((block) =>
    (block.inertExamples ?? []).map(({ index, input, expected, excuse }): ExampleResult => {
      const { file, line } = block.placeOf(index);
      const verdict = { status: 'skipped', reason: excuse, actual: '' } as const;
      return { file, line, otp, input, expected: expected.join('\n'), block: block.line, ...verdict };
    }),
  );
  if (skipped.length === 0) return result;
  return { ...result, examples: [...result.examples, ...skipped].sort((a, b) => a.block - b.block || a.line - b.line) };
}
