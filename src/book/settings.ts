import { join, resolve } from 'node:path';
import { isWithin } from '../paths.ts';
import { ErlbookError } from '../results.ts';
import { type Labels, labelsFor } from './labels.ts';
import { readLibrary } from './library/library.ts';
import { type Release, readRelease } from './library/release.ts';
import { isFolder } from './paths.ts';
import { findSettings } from './project-settings.ts';
import type { ListedPage, WrittenSettings } from './settings-schema.ts';

/** The module of a unified plugin, alone or with its options. */
export type PluginEntry = string | [module: string, ...options: unknown[]];

/** The settings with their defaults, and with absolute paths. */
export interface Settings extends Partial<Release> {
  /** The `erlbook.json`, if there is one. */
  file: string | undefined;
  /** The project's folder. Globs start here, and includes may not leave it. */
  root: string;
  /** Whether the rebar3 plugin runs erlbook. */
  rebar3: boolean;
  content: string;
  out: string;
  theme: string;
  title: string | undefined;
  logo: string | undefined;
  homepage: string | undefined;
  /** Without them, every Markdown file in `content` is a page. */
  pages: ListedPage[] | undefined;
  main: string | undefined;
  /** The place in the site of each folder that is copied whole. */
  assets: Record<string, string>;
  /** The page that each old address leads to, named as in `main`. */
  redirects: Record<string, string>;
  url: string | undefined;
  repository: string | undefined;
  lang: string;
  /** All the words of the interface. */
  labels: Labels;
  erl: string[];
  codePath: string[];
  timeout: number;
  maxOutput: number;
  maxMemory: number;
  infix: boolean;
  languages: string[];
  modules: string[];
  runAll: boolean;
  markers: Record<string, string>;
  isolate: boolean;
  sandbox: boolean;
  remarkPlugins: PluginEntry[];
  rehypePlugins: PluginEntry[];
  groups: Record<string, string[]>;
  skipReferenceWarnings: string[];
}

/** The folder that the site mirrors. That is the project's own as soon as a listed page lies outside `content`. */
function contentOf({ content, pages }: WrittenSettings, base: string): string {
  const folder = resolve(base, content ?? (!pages && isFolder(join(base, 'content')) ? 'content' : '.'));
  const paths = (pages ?? []).map((page) => (typeof page === 'string' ? page : page.path));
  return paths.every((path) => path.startsWith('!') || isWithin(folder, resolve(base, path))) ? folder : base;
}

/** The settings that hold for a file or folder: those of `config`, else of the nearest `erlbook.json` above it. */
export function loadSettings(path: string, config?: string, rebar3?: string): Settings {
  const { written, file, base, root } = findSettings(path, config, rebar3);
  return {
    file,
    root,
    rebar3: rebar3 !== undefined,
    content: contentOf(written, base),
    out: resolve(base, written.out ?? 'site'),
    theme: resolve(base, written.theme ?? 'theme'),
    title: written.title,
    version: written.version,
    logo: written.logo && resolve(base, written.logo),
    homepage: written.homepage,
    pages: written.pages?.map((page) => (typeof page === 'string' ? { path: page } : page)),
    main: written.main,
    assets: Object.fromEntries(Object.entries(written.assets ?? {}).map(([from, to]) => [resolve(base, from), to])),
    redirects: written.redirects ?? {},
    url: written.url?.replace(/\/*$/, '/'),
    repository: written.repository,
    lang: written.lang ?? 'en',
    labels: labelsFor(written.lang ?? 'en', written.labels),
    erl: [written.erl ?? []].flat().map((erl) => (erl.includes('/') ? resolve(base, erl) : erl)),
    codePath: [written.codePath ?? ['_build/default/lib/*/ebin', '_build/default/checkouts/*/ebin']].flat(),
    timeout: written.timeout ?? 10,
    maxOutput: written.maxOutput ?? 1,
    maxMemory: written.maxMemory ?? 1024,
    infix: written.infix ?? true,
    languages: (written.languages ?? []).map((language) => language.toLowerCase()),
    runAll: written.runAll ?? false,
    markers: written.markers ?? {},
    isolate: written.isolate ?? false,
    sandbox: written.sandbox ?? false,
    remarkPlugins: written.remarkPlugins ?? [],
    rehypePlugins: written.rehypePlugins ?? [],
    modules: written.modules ?? [],
    groups: written.groups ?? {},
    skipReferenceWarnings: written.skipReferenceWarnings ?? [],
  };
}

/** Adds what the project says of itself. Its applications count only once it has settings. */
function withRelease(settings: Settings): Settings {
  const { file, rebar3, root, title, pages } = settings;
  const library = file || rebar3 ? readLibrary(root) : undefined;
  return { ...settings, ...readRelease(library, settings), title: title ?? (pages && library?.name) };
}

/** The settings of the book in a folder. A folder that the settings do not name is a book of its own. */
export function loadBookSettings(folder: string | undefined, config?: string, rebar3?: string): Settings {
  const settings = withRelease(loadSettings(folder ?? '.', config, rebar3));
  if (folder === undefined) return settings;
  if (!isFolder(folder)) throw new ErlbookError(`${folder} is a file. Name the book's folder.`);
  const isWholeBook = !settings.file || [settings.root, settings.content].includes(resolve(folder));
  const ofWhole = { modules: [], pages: undefined, main: undefined, redirects: {} };
  return isWholeBook ? settings : { ...settings, ...ofWhole, content: resolve(folder) };
}

/** Where a book may keep a Mermaid to use in the place of erlbook's. */
export const ownMermaidOf = ({ theme }: Settings): string => resolve(theme, 'mermaid.js');
