import { dirname, join, sep } from 'node:path';

/** `-include_lib("app/include/name.hrl")` has the most parts that the name of a header commonly has. */
const longestName = 3;

/** The paths at which a new header would be found before one that a source now includes. */
export function namesakesOf(source: string, read: string[], includePath: string[]): string[] {
  const folders = [...new Set([...read.map(dirname), ...includePath])];
  const names = read
    .filter((file) => file !== source)
    .flatMap((header) =>
      Array.from({ length: longestName }, (_, parts) => join(...header.split(sep).slice(-1 - parts))),
    );
  return folders.flatMap((folder) => names.map((name) => join(folder, name)));
}
