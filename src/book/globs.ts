import { dirname, relative, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { inNaturalOrder, isForeign } from './find-pages.ts';
import { generatedDocs } from './library/generated-docs.ts';
import { writtenBefore } from './manifest.ts';
import { isFile } from './paths.ts';

/** The folder that a glob starts from: its parts before the first with a wildcard. */
export const baseOf = (glob: string): string => /^(?:[^*?[{(!/]*\/)*/.exec(glob)?.[0] ?? '';

/**
 * The file at a path, or else the files that it matches as a glob, in natural order.
 * A wildcard finds nothing in dependencies, and nothing that erlbook, ExDoc or EDoc generated.
 */
export function filesMatching(glob: string, root: string): string[] {
  if (isFile(resolve(root, glob))) return [resolve(root, glob)];
  const base = resolve(root, baseOf(glob));
  const generated = new Map<string, Set<string>>();
  const generatedIn = (folder: string): Set<string> => {
    const paths = generated.get(folder) ?? new Set([...writtenBefore(folder), ...generatedDocs(folder)]);
    generated.set(folder, paths);
    return paths;
  };
  const isOwn = (file: string, path = file): boolean => {
    const folder = dirname(path);
    if (path === root || path === folder) return true;
    const isFound = path.length > base.length;
    if (isFound && isForeign(folder, relative(folder, path))) return false;
    return !generatedIn(folder).has(relative(folder, file).replaceAll(sep, '/')) && isOwn(file, folder);
  };
  const ignore = base === root ? ['**/node_modules', '**/_build'] : [];
  const files = globSync(glob, { cwd: root, expandDirectories: false, ignore }).map((path) => resolve(root, path));
  return inNaturalOrder(files.filter((file) => isOwn(file)));
}
