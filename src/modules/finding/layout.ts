// Where an application keeps its files, as rebar3 and OTP lay them out.
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { readApplication, sourceFolders } from '../../book/library/application.ts';
import { consult, listOf, property, textsOf } from '../../book/library/config.ts';
import { isFile, isFolder } from '../../book/paths.ts';
import { isWithin, realPath } from '../../paths.ts';

export interface BuildPaths {
  /** Where to look for headers. */
  includes: string[];
  /** The `rebar.config` files that may hold for it, nearest first. */
  configs: string[];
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
    const holds = (name: string): boolean => isWithin(resolve(folder, name), file);
    if (isFile(join(folder, 'rebar.config')) && sourceFolders(folder).some(holds)) return folder;
    if (basename(folder) === 'src' && (folder === dirname(file) || isApplication(dirname(folder))))
      return dirname(folder);
  }
  return undefined;
}

export const applicationOf = (file: string): string =>
  file.endsWith('.edoc') ? dirname(dirname(file)) : (ownerOf(file) ?? dirname(file));

export const umbrellaOf = (application: string): string | undefined =>
  ['apps', 'lib'].includes(basename(dirname(application))) ? dirname(dirname(application)) : undefined;

/** The source folders of an application. Those that an umbrella names hold for each of its own. */
function sourceTreesOf(application: string): string[] {
  const names = ['src', ...[application, umbrellaOf(application) ?? []].flat().flatMap(sourceFolders)];
  return [...new Set(names.map((name) => resolve(application, name)))];
}

/** The sources that are built together with one. */
export function siblingsOf(file: string): string[] {
  const application = ownerOf(file);
  return application
    ? sourceTreesOf(application).flatMap((tree) => below(tree, '**/*.erl'))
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
  const written = listOf(property(consult(join(application, 'rebar.config')).terms, 'extra_src_dirs'));
  return textsOf(written.map((entry) => listOf(entry)[0] ?? entry)).map((name) => resolve(application, name));
}

export function buildPathsOf(file: string, root: string): BuildPaths {
  const [application, projects] = [applicationOf(file), projectsOf(file, root)];
  const trees = ownerOf(file) ? [...sourceTreesOf(application), ...extraSourceTreesOf(application)] : [];
  const includes = [
    ...projects.map((project) => join(project, 'include')),
    ...trees.flatMap((tree) => [tree, ...below(tree, '**', true)]),
    application,
    // For -include_lib before anything is built.
    dirname(application),
    ...projects.flatMap((project) => ['_checkouts', '_build/default/lib', 'deps'].map((name) => join(project, name))),
  ];
  const umbrella = umbrellaOf(application);
  const neighbours = umbrella && isFile(join(umbrella, 'rebar.config')) ? below(dirname(application), '*', true) : [];
  return {
    includes: [...new Set(includes)].filter(isFolder),
    configs: projects.map((project) => join(project, 'rebar.config')),
    applications: [...new Set([application, ...neighbours])]
      .map((folder) => ({ name: applicationNameOf(folder) ?? basename(folder), folder }))
      .filter(({ name, folder }) => name !== basename(folder)),
  };
}
