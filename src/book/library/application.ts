import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isWithin } from '../../paths.ts';
import { isFile, isFolder } from '../paths.ts';
import { readText } from '../text.ts';
import { consult, listOf, pairsOf, property, textOf, textsOf, type Value } from './config.ts';
import { describedVersion } from './git.ts';
import { isPlain, makeVariables } from './makefile.ts';
import { sourceFolders } from './rebar-config.ts';

export interface Application {
  folder: string;
  /** Its `.app.src`, or what stands in for that. */
  file: string;
  name: string;
  /** Its name on Hex. */
  packageName: string;
  description?: string;
  version?: string;
  /** The addresses that it gives for Hex. */
  links: string[];
}

function fileEndingIn(folder: string, ending: string): string | undefined {
  const name = isFolder(folder) ? readdirSync(folder).find((entry) => entry.endsWith(ending)) : undefined;
  return name && join(folder, name);
}

/** rebar3 also takes `{cmd, Command}`, which is left to it, as reading a book runs none of its code. */
function versionOf(vsn: Value | undefined, folder: string): string | undefined {
  const [source, path] = textsOf([vsn ?? []].flat());
  if (source === 'git' || source === 'semver') return describedVersion(folder);
  if (source !== 'file') return textOf(vsn);
  const file = resolve(folder, path ?? '');
  return isFile(file) && isWithin(folder, file) ? textOf(readText(file).trim()) : undefined;
}

function fromResourceFile(folder: string, file: string | undefined): Application | undefined {
  const [tag, name, keys] = listOf(file && consult(file).terms[0]);
  if (!file || tag !== 'application' || typeof name !== 'string') return undefined;
  return {
    folder,
    file,
    name,
    packageName: textOf(property(keys, 'pkg_name')) ?? name,
    description: textOf(property(keys, 'description')),
    version: versionOf(property(keys, 'vsn'), folder),
    links: textsOf(pairsOf(property(keys, 'links')).map(([, address]) => address)),
  };
}

/** erlang.mk makes the resource file from variables. */
function fromMakefile(folder: string): Application | undefined {
  const variables = makeVariables(folder);
  const [name, description, version] = ['PROJECT', 'PROJECT_DESCRIPTION', 'PROJECT_VERSION'].map((key) =>
    [variables.get(key) ?? ''].find(isPlain),
  );
  if (!name) return undefined;
  return { folder, file: join(folder, 'Makefile'), name, packageName: name, description, version, links: [] };
}

/** The application in a folder, by its sources or else by what was built from them. */
export function readApplication(folder: string): Application | undefined {
  const source = sourceFolders(folder)
    .map(({ path }) => fileEndingIn(join(folder, path), '.app.src'))
    .find(Boolean);
  return (
    fromResourceFile(folder, source) ??
    fromMakefile(folder) ??
    fromResourceFile(folder, fileEndingIn(join(folder, 'ebin'), '.app'))
  );
}

/** An application's overview, where EDoc would look for it under these `edoc_opts`. */
export function overviewIn(folder: string, options: Value): string | undefined {
  const written =
    textOf(property(options, 'overview')) ?? join(textOf(property(options, 'dir')) ?? 'doc', 'overview.edoc');
  return [resolve(folder, written)].find(isFile);
}
