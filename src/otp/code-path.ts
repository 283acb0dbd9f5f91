import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { digest } from '../installation.ts';
import { flaggedCodePath } from './flag-variables.ts';

/** The folders that some globs name, in a fixed order. */
export function expandCodePath(globs: string[], root: string): string[] {
  return globs.flatMap((glob) => {
    if (!isDynamicPattern(glob)) return [resolve(root, glob)].filter((folder) => existsSync(folder));
    // Compiling a glob takes a while, and most books have no _build.
    if (!existsSync(resolve(root, /^(?:[\w.-]+\/)*/.exec(glob)?.[0] ?? ''))) return [];
    const folders = globSync(glob, { cwd: root, absolute: true, onlyDirectories: true, expandDirectories: false });
    return folders.map((folder) => resolve(folder)).sort();
  });
}

function contents(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => join(folder, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    .map((file) => digest(file, readFileSync(file)));
}

/** The folders of `ERL_LIBS`. They are made absolute, since examples run in another directory. */
export const libraryFolders = (): string[] =>
  (process.env.ERL_LIBS ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => resolve(folder));

/** The folders of code that the environment adds to every VM, by `-pa` and `-pz` in its flags and by `ERL_LIBS`. */
export const librariesPath = (): string[] => [
  ...flaggedCodePath(process.env),
  ...libraryFolders()
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => expandCodePath(['ebin', '*/ebin'], folder)),
];

/** Changes whenever the code does, or the headers and `priv` files beside it. */
export function codePathDigest(codePath: string[]): string {
  const withSiblings = (ebin: string): string[] => [ebin, join(dirname(ebin), 'include'), join(dirname(ebin), 'priv')];
  return digest(...codePath, ...codePath.flatMap(withSiblings).flatMap(contents));
}
