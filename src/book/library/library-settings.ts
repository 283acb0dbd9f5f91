import { existsSync, readdirSync } from 'node:fs';
import { basename, join, posix, relative } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import { markdownExtension } from '../find-pages.ts';
import { filesMatching } from '../globs.ts';
import { isFile, withSlashes } from '../paths.ts';
import { exDocName, isChangelog } from '../routes.ts';
import type { ListedPage, WrittenSettings } from '../settings-schema.ts';
import { readText } from '../text.ts';
import { overviewIn } from './application.ts';
import { carryOver } from './ex-doc.ts';
import { originAddress } from './git.ts';
import { applicationsOf, type Library, versionOf } from './library.ts';
import { edocOptions, sourceFolders } from './rebar-config.ts';

const isReadme = (name: string): boolean => /^readme(?:\.(?:md|markdown|txt))?$/i.test(name);
const isLicence = (name: string): boolean =>
  /^(?:licen[cs]e|copying)(?:[-_]\w+)?(?:\.(?:md|markdown|txt))?$/i.test(name);
const guideFolders = ['content', 'guides', 'guide', 'pages', 'docs', 'doc'];

/** edown writes a README and a page for each module, and gives each a heading of its own making. */
function edownPages(folder: string, { root }: Library): string[] {
  const heading = /^\s*# (?:Module \S+ #\n\* \[|The \S+ application #\n)/;
  return filesMatching(`${folder}/*.md`, root)
    .filter((file) => heading.test(readText(file)))
    .map((file) => `${folder}/${basename(file)}`);
}

function guideGlobs(library: Library): string[] {
  const { root } = library;
  const ofApplications = [...library.applications.keys()].filter((glob) => glob !== '.');
  const candidates = [
    ...guideFolders.map((folder) => [`${folder}/**/*.md`, ...edownPages(folder, library)]),
    ...ofApplications.flatMap((glob) => [[`${glob}/README.md`], [`${glob}/{guides,docs,doc}/**/*.md`]]),
  ];
  return candidates.flatMap(([glob = '', ...generated]) =>
    filesMatching(glob, root).length > generated.length ? [glob, ...generated.map((path) => `!${path}`)] : [],
  );
}

/** The README, then ExDoc's extras or else the guides, then the changelog and the licence. */
function pagesOf(library: Library, extras: ListedPage[]): NonNullable<WrittenSettings['pages']> {
  const markdownFirst = (a: string, b: string): number =>
    Number(markdownExtension.test(b)) - Number(markdownExtension.test(a));
  const names = readdirSync(library.root)
    .filter((name) => isFile(join(library.root, name)))
    .sort(markdownFirst);
  const isFirstOfItsName = (name: string, _: number, all: string[]): boolean =>
    all.find((other) => exDocName(other) === exDocName(name)) === name;
  const unlisted = (isOfKind: typeof isReadme): string[] =>
    extras.some(({ path }) => isOfKind(path)) ? [] : names.filter(isOfKind).filter(isFirstOfItsName);
  const brief = (page: ListedPage) => (page.title || page.group || page.alias ? page : page.path);
  return [
    ...unlisted(isReadme),
    ...(extras.length > 0 ? extras.map(brief) : guideGlobs(library)),
    ...[isChangelog, isLicence].flatMap(unlisted),
  ];
}

function moduleGlobs({ root, applications }: Library): string[] {
  const globsIn = (folder: string): string[] =>
    sourceFolders(folder).map(({ path, modules }) => posix.join(escapePath(path), modules));
  const ofApplications = [...applications].flatMap(([glob, found]) => {
    const areAlike = new Set(found.map(({ folder }) => globsIn(folder).join())).size === 1;
    return found.flatMap(({ folder }) => {
      const start = areAlike ? glob : escapePath(withSlashes(relative(root, folder)));
      return globsIn(folder).map((modules) => posix.join(start, modules));
    });
  });
  // rebar3 finds no application without a resource file, but its modules are still worth a page.
  const globs = ofApplications.length > 0 ? ofApplications : ['src/**/*.erl', 'apps/*/src/**/*.erl'];
  return [...new Set(globs)].filter((glob) => globSync(glob, { cwd: root }).length > 0);
}

function overviewsOf(library: Library): string[] {
  const { root } = library;
  const folders = [root, ...applicationsOf(library).map(({ folder }) => folder)];
  const files = folders.flatMap((folder) => overviewIn(folder, [folder, root].flatMap(edocOptions)) ?? []);
  return [...new Set(files)].map((file) => withSlashes(relative(root, file)));
}

/** The README and the guides that are written in a markup which erlbook does not read. */
export function unreadGuides({ root }: Library): string[] {
  const endings = '{adoc,asciidoc,ezdoc,org,rst,textile}';
  return [`{README,readme}.${endings}`, ...guideFolders.map((folder) => `${folder}/**/*.${endings}`)]
    .flatMap((glob) => filesMatching(glob, root))
    .map((file) => withSlashes(relative(root, file)));
}

const forge = /^https:\/\/(?:github\.com|gitlab\.com|codeberg\.org)\/[^/#?]+\/[^/#?]+$/;

/** The settings that make a library's book, and a sentence on each part of its `ex_doc` options that they lack. */
export function librarySettings(library: Library): { settings: WrittenSettings; left: string[] } {
  const { root, main } = library;
  const { settings: carried, extras, left } = carryOver(library, versionOf(library));
  const pages = pagesOf(library, extras);
  const overviews = overviewsOf(library);
  const front = carried.main ?? (readdirSync(root).some(isReadme) ? undefined : overviews[0]);
  const ownOptions = applicationsOf(library)
    .filter(({ folder }) => folder !== root && carryOver({ ...library, root: folder }, undefined).extras.length > 0)
    .map(
      ({ folder }) =>
        `the options in ${withSlashes(relative(root, folder))}/rebar.config, which are that application's own`,
    );
  const isErlangMk = existsSync(join(root, 'erlang.mk')) || main?.file === join(root, 'Makefile');
  const settings: WrittenSettings = {
    pages,
    modules: [...overviews, ...moduleGlobs(library)],
    ...carried,
    main: isReadme(front ?? '') ? undefined : front,
    repository:
      carried.repository ??
      main?.links.map((link) => link.replace(/(?:\.git)?\/*$/, '')).find((link) => forge.test(link)) ??
      originAddress(root),
    codePath: isErlangMk ? ['_build/default/lib/*/ebin', 'deps/*/ebin', 'apps/*/ebin', 'ebin'] : undefined,
    runAll: true,
  };
  return { settings, left: [...left, ...ownOptions] };
}
