import type { Prompt } from '../blocks/block.ts';
import { trimLines } from '../match/lines.ts';
import type { Fix } from '../results.ts';

type Written = Pick<Prompt, 'expected' | 'expectedIndex' | 'arrow'> & { indentation?: string };

/** The edit that puts some lines in place of an example's answer, in the way in which that was written. */
export function fixFor({ expected, expectedIndex, indentation = '', arrow }: Written, lines: string[]): Fix {
  const margin = arrow?.slice(0, arrow.lastIndexOf('%')).replace(/[^\s%]|%(?!%*$)/g, ' ');
  const insert = (arrow === undefined ? lines : trimLines(lines)).map((line, index) => {
    if (arrow === undefined) return line && indentation + line;
    return index === 0 ? arrow + line : `${margin}%   ${line}`;
  });
  return { index: expectedIndex, remove: expected.length, insert };
}
