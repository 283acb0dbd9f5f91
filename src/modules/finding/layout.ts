// Where an application keeps its files, as rebar3 and OTP lay them out.
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { isFile, isFolder } from '../../book/paths.ts';
import { isWithin, realPath } from '../../paths.ts';

export interface BuildPaths {
  /** Where to look for headers. */
  includes: string[];
  /** The `rebar.config` files that may hold for it, nearest first. */
  configs: string[];
}

export const moduleNameOf = (file: string): string => basename(file).replace(/\.(?:erl|beam)$/, '');

export const withoutVersion = (folder: string): string => basename(folder).replace(/-\d[^-]*$/, '');

function below(folder: string, glob: string, onlyDirectories = false): string[] {
  const found = isFolder(folder) ? globSync(glob, { cwd: folder, onlyDirectories, expandDirectories: false }) : [];
  return found.map((path) => resolve(folder, path)).sort();
}

const isApplication = (folder: string): boolean =>
  isFile(join(folder, 'rebar.config')) ||
  isFolder(join(folder, 'ebin')) ||
  below(join(folder, 'src'), '*.app.src').length > 0;

/** The `src` folder that a file belongs to. One further up, such as `~/src`, counts only in an application. */
function sourceTreeOf(file: string): string | undefined {
  const own = dirname(file);
  for (let folder = own; folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === 'src' && (folder === own || isApplication(dirname(folder)))) return folder;
  }
  return undefined;
}

export const applicationOf = (file: string): string => dirname(sourceTreeOf(file) ?? file);

/** The sources that are built together with one. */
export function siblingsOf(file: string): string[] {
  const tree = sourceTreeOf(file);
  return tree ? below(tree, '**/*.erl') : below(dirname(file), '*.erl');
}

export function sourceBeside(beam: string): string | undefined {
  const name = `${moduleNameOf(beam)}.erl`;
  const sources = [join(dirname(beam), name), ...below(join(dirname(beam), '../src'), '**/*.erl')];
  const source = sources.find((file) => basename(file) === name && isFile(file));
  // rebar3 links to the sources from its build folder.
  return source && realPath(source);
}

export const chunkBeside = (beam: string): string => join(dirname(beam), `../doc/chunks/${moduleNameOf(beam)}.chunk`);

export function buildPathsOf(file: string, root: string): BuildPaths {
  const [tree, application] = [sourceTreeOf(file), applicationOf(file)];
  const isInUmbrella = ['apps', 'lib'].includes(basename(dirname(application)));
  const umbrella = isInUmbrella ? [dirname(dirname(application))] : [];
  const projects = [...new Set([application, ...umbrella, ...(isWithin(root, file) ? [root] : [])])];
  const includes = [
    ...projects.map((project) => join(project, 'include')),
    ...(tree ? [tree, ...below(tree, '**', true)] : []),
    application,
    // For -include_lib before anything is built.
    dirname(application),
    ...projects.flatMap((project) => ['_checkouts', '_build/default/lib', 'deps'].map((name) => join(project, name))),
  ];
  return {
    includes: [...new Set(includes)].filter(isFolder),
    configs: projects.map((project) => join(project, 'rebar.config')),
  };
}
