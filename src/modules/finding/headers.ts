import { dirname, join, sep } from 'node:path';
import type { BuildPaths } from './layout.ts';

/** `-include_lib("app/include/name.hrl")` has the most parts that the name of a header commonly has. */
const longestName = 3;

/** Where a file would change how a source is read: the settings of its projects, and namesakes of its headers. */
export function alsoDecidedBy(source: string, read: string[], { includes, configs }: BuildPaths): string[] {
  const folders = [...new Set([...read.map(dirname), ...includes])];
  const names = read
    .filter((file) => file !== source)
    .flatMap((header) =>
      Array.from({ length: longestName }, (_, parts) => join(...header.split(sep).slice(-1 - parts))),
    );
  return [...configs, ...folders.flatMap((folder) => names.map((name) => join(folder, name)))];
}
