import { dirname, resolve } from 'node:path';
import { staysWithin } from '../paths.ts';
import { ErlbookError, type Problem } from '../results.ts';
import { isFile } from './paths.ts';
import { readTextAndProblems } from './text.ts';

export interface Included {
  file: string;
  lines: { text: string; line: number }[];
  problems: Problem[];
}

export interface IncludeTarget {
  file: string;
  /** As it was written. */
  path: string;
  /** That of a region. */
  name?: string;
  range?: [first: number, last: number];
}

export const mayInclude = (text: string): boolean => /\{\{[ \t]*#include/.test(text);

// mdBook's `ANCHOR: name` and `ANCHOR_END: name`, or the `#region name` and `#endregion` that editors fold.
const boundary =
  /^\s*(?:%+|#+|\/\/+|--|;+|<!--|\/\*)\s*(?:(ANCHOR:|#?region:?(?=\s))\s*([\w.-]+)|(ANCHOR_END:|#?endregion:?)\s*([\w.-]*))\s*(?:-->|\*\/)?\s*$/;

function region(lines: Included['lines'], name: string, path: string): Included['lines'] {
  const start = lines.findIndex(({ text }) => boundary.exec(text)?.[2] === name);
  if (start < 0)
    throw new ErlbookError(
      `${path} has no region ${name}. Mark it with comments "ANCHOR: ${name}" and "ANCHOR_END: ${name}".`,
    );
  let depth = 0;
  const length = lines.slice(start).findIndex(({ text }) => {
    const [, opens, , closes, closed] = boundary.exec(text) ?? [];
    depth += opens ? 1 : closes ? -1 : 0;
    return closed === name || (closed === '' && depth === 0);
  });
  if (length < 0)
    throw new ErlbookError(`the region ${name} of ${path} never ends. End it with a comment "ANCHOR_END: ${name}".`);
  return lines.slice(start, start + length);
}

/** The file and the region that a marker names. A file may have a `#` in its own name. */
export function includeTarget(target: string, from: string): IncludeTarget {
  const [, path = target, name] = isFile(resolve(dirname(from), target)) ? [] : (/^(.*)#([^#]+)$/.exec(target) ?? []);
  return { file: resolve(dirname(from), path), path, name };
}

/** The lines of a text that an include names, without the comments that mark regions. */
export function pickLines(whole: string, { path, name, range }: Omit<IncludeTarget, 'file'>): Included['lines'] {
  const all = whole
    .replace(/\n$/, '')
    .split('\n')
    .map((text, index) => ({ text, line: index + 1 }));
  const [first, last] = range ?? [1, all.length];
  if (first > Math.min(last, all.length))
    throw new ErlbookError(`the include takes no lines, as ${path} has lines 1 to ${all.length}. Correct the numbers.`);
  const lines = name ? region(all, name, path) : all.slice(Math.max(0, first - 1), last);
  return lines.filter(({ text }) => !boundary.test(text));
}

export function readInclude(target: IncludeTarget, root: string): Included {
  const { file, path } = target;
  if (!staysWithin(root, file))
    throw new ErlbookError(`the include ${path} leads out of the project. Move the file into ${root}.`);
  if (!isFile(file))
    throw new ErlbookError(`there is no file ${path} to include. The path starts at the page's folder.`);
  const { text, problems } = readTextAndProblems(file);
  return { file, lines: pickLines(text, target), problems };
}

export function dedented(lines: Included['lines']): Included['lines'] {
  const margin = lines.reduce(
    (least, { text }) => (text.trim() ? Math.min(least, text.search(/\S/)) : least),
    Number.POSITIVE_INFINITY,
  );
  return lines.map(({ text, line }) => ({ text: text.slice(margin), line }));
}
