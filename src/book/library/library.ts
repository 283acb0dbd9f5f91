import { basename, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { isFile } from '../paths.ts';
import { type Application, readApplication } from './application.ts';
import { applicationFolders } from './rebar-config.ts';

/** A rebar3 or erlang.mk project. */
export interface Library {
  root: string;
  /** The file that shows it to be one. */
  file: string;
  name: string;
  /** The application that the project is named after, or its only one. */
  main: Application | undefined;
  /** The globs of its applications' folders, and the applications that each finds. */
  applications: Map<string, Application[]>;
}

const buildFileIn = (folder: string): string | undefined =>
  ['rebar.config', 'erlang.mk'].map((name) => join(folder, name)).find(isFile);

/** Whether a folder holds the dependencies of a project, and so none of its pages. */
export const holdsDependencies = (parent: string, name: string): boolean =>
  ['deps', '_checkouts'].includes(name) && Boolean(buildFileIn(parent) ?? readApplication(parent));

export function readLibrary(root: string): Library | undefined {
  const own = readApplication(root);
  const file = own?.file ?? buildFileIn(root);
  if (!file) return undefined;

  const found = applicationFolders(root).map(
    ([glob, folders]) => [glob, folders.flatMap((folder) => readApplication(folder) ?? [])] as const,
  );
  const all = found.flatMap(([, applications]) => applications);
  const main = own ?? (all.length === 1 ? all[0] : all.find(({ name }) => name === basename(root)));
  return { root, file, name: main?.name ?? basename(root), main, applications: new Map(found) };
}

/** Sources in `src` that something else builds, such as make. Only `init` takes them for a library. */
export function bareLibrary(root: string): Library | undefined {
  const [file] = globSync('src/**/*.erl', { cwd: root, absolute: true });
  return file ? { root, file, name: basename(root), main: undefined, applications: new Map() } : undefined;
}

export const applicationsOf = ({ applications }: Library): Application[] => [...applications.values()].flat();

/** An umbrella without a main application has a version only if all of its applications agree on one. */
export function versionOf(library: Library): string | undefined {
  const versions = new Set(applicationsOf(library).map(({ version }) => version));
  return library.main?.version ?? (versions.size === 1 ? [...versions][0] : undefined);
}
