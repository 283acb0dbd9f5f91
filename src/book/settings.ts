import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { isFile, isFolder, nearestWith } from './paths.ts';
import { readSettingsFile } from './settings-file.ts';

export const settingsName = 'erlbook.json';

/** An entry of the `pages` setting. */
export interface ListedPage {
  /** A path or a glob from the project's folder. */
  path: string;
  title?: string;
  /** The heading that it stands under in the navigation. */
  group?: string;
  /** A further address, without `.html`, that leads to it. */
  alias?: string;
}

/** The settings with their defaults, and with absolute paths. */
export interface Settings {
  /** The `erlbook.json`, if there is one. */
  file: string | undefined;
  /** The project's folder. Globs start here, and includes may not leave it. */
  root: string;
  content: string;
  out: string;
  theme: string;
  title: string | undefined;
  /** The application's, for a library. */
  description: string | undefined;
  version: string | undefined;
  logo: string | undefined;
  homepage: string | undefined;
  /** Without them, every Markdown file in `content` is a page. */
  pages: ListedPage[] | undefined;
  main: string | undefined;
  /** The place in the site of each folder that is copied whole. */
  assets: Record<string, string>;
  url: string | undefined;
  repository: string | undefined;
  lang: string;
  erl: string[];
  codePath: string[];
  timeout: number;
  maxOutput: number;
  maxMemory: number;
  infix: boolean;
  languages: string[];
  modules: string[];
  groups: Record<string, string[]>;
  skipReferenceWarnings: string[];
}

function projectRoot(folder: string): string {
  const cwd = process.cwd();
  return nearestWith(folder, ['rebar.config', '.git']) ?? (isWithin(cwd, folder) ? cwd : folder);
}

/** The settings that hold for a file or folder: those of `config`, else of the nearest `erlbook.json` above it. */
export function loadSettings(path: string, config?: string): Settings {
  if (!existsSync(path)) throw new ErlbookError(`there is no file or folder ${path}. Check the spelling.`);
  if (config && !isFile(config)) throw new ErlbookError(`there is no settings file ${config}. Check --config.`);

  const folder = isFolder(path) ? resolve(path) : dirname(resolve(path));
  const home = nearestWith(folder, [settingsName]);
  const file = config ? resolve(config) : home && join(home, settingsName);
  const written = file ? readSettingsFile(file) : {};
  const base = file ? dirname(file) : folder;

  for (const key of ['content', 'theme'] as const) {
    const value = written[key];
    if (file && value && !isFolder(resolve(base, value))) {
      throw new ErlbookError(`"${key}" names ${value}, which is not a folder. Create it, or correct ${file}.`);
    }
  }

  return {
    file,
    root: file ? base : projectRoot(folder),
    content: resolve(base, written.content ?? (isFolder(join(base, 'content')) ? 'content' : '.')),
    out: resolve(base, written.out ?? 'site'),
    theme: resolve(base, written.theme ?? 'theme'),
    title: written.title,
    description: undefined,
    version: written.version,
    logo: written.logo && resolve(base, written.logo),
    homepage: written.homepage,
    pages: written.pages?.map((page) => (typeof page === 'string' ? { path: page } : page)),
    main: written.main,
    assets: Object.fromEntries(Object.entries(written.assets ?? {}).map(([from, to]) => [resolve(base, from), to])),
    url: written.url?.replace(/\/*$/, '/'),
    repository: written.repository,
    lang: written.lang ?? 'en',
    erl: [written.erl ?? []].flat().map((erl) => (erl.includes('/') ? resolve(base, erl) : erl)),
    codePath: [written.codePath ?? '_build/default/lib/*/ebin'].flat(),
    timeout: written.timeout ?? 10,
    maxOutput: written.maxOutput ?? 1,
    maxMemory: written.maxMemory ?? 1024,
    infix: written.infix ?? true,
    languages: (written.languages ?? []).map((language) => language.toLowerCase()),
    modules: written.modules ?? [],
    groups: written.groups ?? {},
    skipReferenceWarnings: written.skipReferenceWarnings ?? [],
  };
}

/** The settings of the book in a folder. A folder that the settings do not name is a book of its own. */
export function loadBookSettings(folder: string | undefined, config?: string): Settings {
  const settings = loadSettings(folder ?? '.', config);
  if (folder === undefined) return settings;
  if (!isFolder(folder)) throw new ErlbookError(`${folder} is a file. Name the book's folder.`);
  const isWholeBook = !settings.file || [settings.root, settings.content].includes(resolve(folder));
  return isWholeBook ? settings : { ...settings, content: resolve(folder), modules: [] };
}
