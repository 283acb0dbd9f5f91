import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isWithin } from '../../paths.ts';
import { isFile, isFolder } from '../paths.ts';
import { readText } from '../text.ts';
import { consult, listOf, pairsOf, property, textOf, textsOf, type Value } from './config.ts';
import { describedVersion } from './git.ts';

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

/** The folders of an application's modules, from its own. */
export function sourceFolders(folder: string): string[] {
  const { terms } = consult(join(folder, 'rebar.config'));
  const written = [property(terms, 'src_dirs'), property(terms, 'erl_opts', 'src_dirs')].flatMap(listOf);
  // A folder may come with options, as in `{"src", [{recursive, false}]}`.
  const names = textsOf(written.map((entry) => listOf(entry)[0] ?? entry));
  return names.length > 0 ? [...new Set(names)] : ['src'];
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
  const file = join(folder, 'Makefile');
  const text = isFile(file) ? readText(file) : '';
  // A value with a `$` is one that only make can work out.
  const variable = (key: string): string | undefined =>
    new RegExp(String.raw`^${key}[ \t]*[:?]?=[ \t]*([^$#\n]*[^$#\s])[ \t]*(?:#.*)?$`, 'm').exec(text)?.[1];
  const name = text.includes('erlang.mk') ? variable('PROJECT') : undefined;
  if (!name) return undefined;
  const [description, version] = [variable('PROJECT_DESCRIPTION'), variable('PROJECT_VERSION')];
  return { folder, file, name, packageName: name, description, version, links: [] };
}

/** The application in a folder, by its sources or else by what was built from them. */
export function readApplication(folder: string): Application | undefined {
  const source = sourceFolders(folder)
    .map((name) => fileEndingIn(join(folder, name), '.app.src'))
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
