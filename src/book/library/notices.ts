import { join } from 'node:path';
import { notice, type Problem } from '../../results.ts';
import { ignoredByGit } from './git.ts';
import { type Library, versionOf } from './library.ts';
import { librarySettings } from './library-settings.ts';

/** Tells a library without settings what `init` would add to its book. */
export function initNotice(library: Library): Problem[] {
  const { modules = [], pages = [] } = librarySettings(library).settings;
  if (modules.length === 0) return [];
  const version = versionOf(library);
  const paths = pages.map((page) => (typeof page === 'string' ? page : page.path));
  const gains = [
    `a checked page for each module in ${modules.join(' and ')}`,
    ...(paths.length > 0 ? [`the pages ${paths.join(', ')}`] : []),
    ...(version ? [`the version ${version}`] : []),
  ];
  const message = `${library.name} is a library, and has no erlbook.json. Run \`erlbook init\` to publish ${gains.join('; ')}.`;
  return [notice({ file: library.file, line: 1 }, message)];
}

/** The plugin builds what `init` would set up, and so says what `init` would say of ExDoc's options. */
export const exDocNotices = (library: Library): Problem[] =>
  librarySettings(library).left.map((what) =>
    notice({ file: join(library.root, 'rebar.config'), line: 1 }, `not carried over from ExDoc: ${what}.`),
  );

/** Names the pages that git ignores, unless it ignores the whole book. */
export function ignoredNotices(files: string[], content: string): Problem[] {
  const ignored = files.length > 0 ? ignoredByGit(content, files) : [];
  if (ignored.length === files.length) return [];
  const message =
    'git ignores this page, but it is checked and published. To leave it out, list the "pages" in erlbook.json.';
  return ignored.map((file) => notice({ file, line: 1 }, message));
}
