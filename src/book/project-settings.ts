import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isWithin, staysWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { consult, property, textOf, textsOf } from './library/config.ts';
import { readLibrary } from './library/library.ts';
import { librarySettings } from './library/library-settings.ts';
import { isFile, isFolder, nearestWith } from './paths.ts';
import { placeOfSetting, readSettingsFile, settingsName } from './settings-file.ts';
import type { WrittenSettings } from './settings-schema.ts';

/** The settings as they are written, and where they hold. */
export interface ProjectSettings {
  written: WrittenSettings;
  file: string | undefined;
  /** The folder that their paths start from. */
  base: string;
  root: string;
}

function projectRoot(folder: string): string {
  const cwd = process.cwd();
  return nearestWith(folder, ['rebar.config', '.git']) ?? (isWithin(cwd, folder) ? cwd : folder);
}

function checkPaths(written: WrittenSettings, file: string): void {
  const base = dirname(file);
  for (const key of ['content', 'theme'] as const) {
    const value = written[key];
    if (value && !isFolder(resolve(base, value)))
      throw new ErlbookError(`"${key}" names ${value}, which is not a folder. Create it, or correct ${file}.`);
  }
  const refuse = (key: string, path: string, fault: string): never => {
    throw new ErlbookError(`"${key}" names ${path}, which ${fault}.`, placeOfSetting({ file, root: base }, key, path));
  };
  const isOwn = (path: string, isThere: typeof isFile): boolean =>
    isThere(resolve(base, path)) && staysWithin(base, resolve(base, path));
  if (written.logo && !isOwn(written.logo, isFile))
    refuse('logo', written.logo, 'is not a file of the project. Correct the path');
  for (const [folder, place] of Object.entries(written.assets ?? {})) {
    if (!isOwn(folder, isFolder)) refuse('assets', folder, 'is not a folder of the project. Correct the path');
    if (!isWithin(base, resolve(base, place))) refuse('assets', place, 'is outside the site. Name a folder in it');
  }
}

function fromFile(file: string): ProjectSettings {
  const written = readSettingsFile(file);
  checkPaths(written, file);
  return { written, file, base: dirname(file), root: dirname(file) };
}

/**
 * The plugin writes what it knows to a file: the project's folder, rebar3's own `erl`, the version and the code path.
 * Without a settings file, it builds what `init` would set up.
 */
function underRebar3(factsFile: string, config: string | undefined): ProjectSettings {
  const { terms } = consult(factsFile);
  const [folder, erl, version] = ['root', 'erl', 'version'].map((key) => textOf(property(terms, key)));
  if (!folder) throw new ErlbookError(`${factsFile} is not from the rebar3 plugin. Run \`rebar3 erlbook\` instead.`);
  // rebar3's name for the project's folder may end in a dot.
  const root = resolve(folder);
  const built = textsOf(property(terms, 'code_path'));
  const file = config ?? [join(root, settingsName)].find(isFile);
  if (file) {
    const { written, ...found } = fromFile(file);
    return { ...found, written: { erl, version, ...written, codePath: [written.codePath ?? [], built].flat() } };
  }
  const library = readLibrary(root);
  const implied = library && librarySettings(library).settings;
  return { written: { ...implied, erl, version, codePath: built }, file, base: root, root };
}

/** The settings for a file or folder: those of `config`, else of the nearest `erlbook.json` above it. */
export function findSettings(path: string, config?: string, rebar3?: string): ProjectSettings {
  if (!existsSync(path)) throw new ErlbookError(`there is no file or folder ${path}. Check the spelling.`);
  if (config && !isFile(config)) throw new ErlbookError(`there is no settings file ${config}. Check --config.`);
  if (rebar3) return underRebar3(rebar3, config && resolve(config));

  const folder = isFolder(path) ? resolve(path) : dirname(resolve(path));
  const home = nearestWith(folder, [settingsName]);
  const file = config ? resolve(config) : home && join(home, settingsName);
  return file ? fromFile(file) : { written: {}, file, base: folder, root: projectRoot(folder) };
}
