// Where an application keeps its files, as rebar3 and OTP lay them out.
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { readApplication } from '../../book/library/application.ts';
import { listOf, property, textsOf } from '../../book/library/config.ts';
import { erlcOptions } from '../../book/library/makefile.ts';
import {
  applicationFolders,
  rebarTerms,
  type SourceFolder,
  sourceFolders,
  umbrellaOf,
} from '../../book/library/rebar-config.ts';
import { isFile, isFolder } from '../../book/paths.ts';
import { isWithin, realPath } from '../../paths.ts';

export interface BuildPaths {
  /** Where to look for headers. */
  includes: string[];
  /** The `rebar.config` files that may hold for it, nearest first. */
  configs: string[];
  /** Those that erlang.mk would define, as `NAME` or `NAME=Term`. */
  macros: string[];
  /** The applications whose folders have other names, which `-include_lib` would not find. */
  applications: { name: string; folder: string }[];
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

/** The application whose source folders hold a file. A `src` further up, such as `~/src`, counts only in a real one. */
function ownerOf(file: string): string | undefined {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === 'src' && (folder === dirname(file) || isApplication(dirname(folder))))
      return dirname(folder);
    const holds = ({ path }: SourceFolder): boolean => isWithin(resolve(folder, path), file);
    const isConfigured = [folder, umbrellaOf(folder) ?? []].flat().some((each) => isFile(join(each, 'rebar.config')));
    if (isConfigured && sourceFolders(folder).some(holds)) return folder;
  }
  return undefined;
}

export const applicationOf = (file: string): string =>
  file.endsWith('.edoc') ? dirname(dirname(file)) : (ownerOf(file) ?? dirname(file));

/** The source folders of an application, by their full paths. */
function sourceTreesOf(application: string): SourceFolder[] {
  const named = sourceFolders(application);
  const usual = named.some(({ path }) => path === 'src') ? [] : [{ path: 'src', modules: '**/*.erl' }];
  return [...usual, ...named].map((folder) => ({ ...folder, path: resolve(application, folder.path) }));
}

/** The sources that are built together with one. */
export function siblingsOf(file: string): string[] {
  const application = ownerOf(file);
  return application
    ? sourceTreesOf(application).flatMap(({ path, modules }) => below(path, modules))
    : below(dirname(file), '*.erl');
}

export function applicationNameOf(folder: string): string | undefined {
  const [resource] = below(join(folder, 'src'), '*.app.src');
  return resource ? basename(resource, '.app.src') : readApplication(folder)?.name;
}

/** The name of the application that a source or a beam belongs to. In an umbrella, a folder is enough to make one. */
export function applicationNameAt(file: string): string | undefined {
  const folder = file.endsWith('.beam') ? dirname(dirname(file)) : applicationOf(file);
  return applicationNameOf(folder) ?? (umbrellaOf(folder) && withoutVersion(folder));
}

export function sourceBeside(beam: string): string | undefined {
  const name = `${moduleNameOf(beam)}.erl`;
  const sources = [join(dirname(beam), name), ...below(join(dirname(beam), '../src'), '**/*.erl')];
  const source = sources.find((file) => basename(file) === name && isFile(file));
  // rebar3 links to the sources from its build folder.
  return source && realPath(source);
}

export const chunkBeside = (beam: string): string => join(dirname(beam), `../doc/chunks/${moduleNameOf(beam)}.chunk`);

/** The folders whose `rebar.config` may hold for a file, nearest first. */
export function projectsOf(file: string, root: string): string[] {
  const application = applicationOf(file);
  return [...new Set([application, umbrellaOf(application) ?? [], isWithin(root, file) ? root : []].flat())];
}

function extraSourceTreesOf(application: string): string[] {
  const written = listOf(property(rebarTerms(application), 'extra_src_dirs'));
  return textsOf(written.map((entry) => listOf(entry)[0] ?? entry)).map((name) => resolve(application, name));
}

/** The applications of the same rebar3 project. */
function neighboursOf(application: string): string[] {
  const project = umbrellaOf(application) ?? application;
  const found = isFile(join(project, 'rebar.config')) ? applicationFolders(project) : [];
  return found.flatMap(([, folders]) => folders);
}

export function buildPathsOf(file: string, root: string): BuildPaths {
  const [application, projects] = [applicationOf(file), projectsOf(file, root)];
  const trees = ownerOf(file)
    ? [...sourceTreesOf(application).map(({ path }) => path), ...extraSourceTreesOf(application)]
    : [];
  const neighbours = neighboursOf(application);
  const erlc = erlcOptions(application);
  const includes = [
    ...erlc.includes.map((name) => resolve(application, name)),
    ...projects.map((project) => join(project, 'include')),
    ...trees.flatMap((tree) => [tree, ...below(tree, '**', true)]),
    application,
    // For -include_lib before anything is built.
    dirname(application),
    ...projects.flatMap((project) => ['_checkouts', '_build/default/lib', 'deps'].map((name) => join(project, name))),
    ...neighbours.map(dirname),
  ];
  return {
    includes: [...new Set(includes)].filter(isFolder),
    configs: projects.map((project) => join(project, 'rebar.config')),
    macros: erlc.macros,
    applications: [...new Set([application, ...neighbours])]
      .map((folder) => ({ name: applicationNameOf(folder) ?? basename(folder), folder }))
      .filter(({ name, folder }) => name !== basename(folder)),
  };
}
