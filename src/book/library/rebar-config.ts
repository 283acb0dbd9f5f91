// What rebar.config says of a project's layout and documentation.
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { nearestWith } from '../paths.ts';
import { consult, listOf, property, textOf, textsOf, type Value } from './config.ts';

export interface SourceFolder {
  /** From the application's folder. */
  path: string;
  /** The glob of the modules in it. */
  modules: string;
}

export const rebarTerms = (folder: string): Value[] => consult(join(folder, 'rebar.config')).terms;

/** rebar3 makes documentation under the profile `docs`, whose options come first. */
export const docsOptions = (terms: Value[], key: string): (Value | undefined)[] => [
  property(terms, 'profiles', 'docs', key),
  property(terms, key),
];

export const edocOptions = (folder: string): Value[] => docsOptions(rebarTerms(folder), 'edoc_opts').flatMap(listOf);

/** The globs of a project's applications, each with the folders that it finds. */
export function applicationFolders(root: string): [glob: string, folders: string[]][] {
  const written = textsOf(property(rebarTerms(root), 'project_app_dirs'));
  return (written.length > 0 ? written : ['.', 'apps/*', 'lib/*']).map((glob) => {
    const found =
      glob === '.' ? [glob] : globSync(glob, { cwd: root, onlyDirectories: true, expandDirectories: false });
    return [glob, found.sort().map((folder) => resolve(root, folder))];
  });
}

/** The project that has an application among its own, other than the application itself. */
export function umbrellaOf(application: string): string | undefined {
  const parent = dirname(application);
  if (['apps', 'lib'].includes(basename(parent))) return dirname(parent);
  const above = parent === application ? undefined : nearestWith(parent, ['rebar.config']);
  const named = above && property(rebarTerms(above), 'project_app_dirs') ? applicationFolders(above) : [];
  return named.some(([, folders]) => folders.includes(application)) ? above : undefined;
}

/** The folders of an application's modules. Those that its umbrella names hold for it too. */
export function sourceFolders(application: string): SourceFolder[] {
  const configs = [application, umbrellaOf(application) ?? []].flat().map(rebarTerms);
  const [own = [], inherited = []] = configs.map((terms) =>
    [property(terms, 'src_dirs'), property(terms, 'erl_opts', 'src_dirs')].flatMap(listOf),
  );
  const byDefault = configs.map((terms) => property(terms, 'erlc_compiler', 'recursive')).find(Boolean);
  const folders = new Map<string, SourceFolder>();
  for (const entry of [...own, ...inherited, ...(own.length > 0 ? [] : ['src'])]) {
    // A folder may come with options, as in `{"src", [{recursive, false}]}`.
    const [name, options] = [entry].flat();
    const path = textOf(name);
    const isFlat = (property(options, 'recursive') ?? byDefault) === 'false';
    if (path && !folders.has(path)) folders.set(path, { path, modules: isFlat ? '*.erl' : '**/*.erl' });
  }
  return [...folders.values()];
}
