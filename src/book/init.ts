import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { ErlbookError } from '../results.ts';
import { listMarkdown } from './find-pages.ts';
import { bareLibrary, readLibrary } from './library/library.ts';
import { librarySettings, unreadGuides } from './library/library-settings.ts';
import { isFolder } from './paths.ts';
import { escapeMarkdown } from './scaffold.ts';
import { settingsName } from './settings-file.ts';
import type { WrittenSettings } from './settings-schema.ts';

interface Start {
  settings: WrittenSettings;
  pages: Record<string, string>;
  /** What could not be carried over from ExDoc. */
  left: string[];
  /** The guides that are not Markdown. */
  unread: string[];
}

const firstPage = (title: string): string => `# ${escapeMarkdown(title)}

Every example in this book runs on real Erlang. Change a result below, and \`erlbook check\` tells you.

\`\`\`erlang
1> lists:sum([1, 2, 3]).
6
\`\`\`
`;

function hasPages(root: string): boolean {
  const content = join(root, 'content');
  return isFolder(content) && listMarkdown(content).length > 0;
}

function startBook(root: string): Start {
  const title = basename(root);
  const samples = {
    'content/SUMMARY.md': '# Summary\n\n- [Introduction](index.md)\n',
    'content/index.md': firstPage(title),
  };
  return {
    settings: { title, content: 'content', runAll: true },
    pages: hasPages(root) ? {} : samples,
    left: [],
    unread: [],
  };
}

function startLibrary(root: string): Start | undefined {
  const library = readLibrary(root) ?? (hasPages(root) ? undefined : bareLibrary(root));
  if (!library) return undefined;
  const { settings, left } = librarySettings(library);
  const isEmpty = !settings.pages?.length && !settings.modules?.length;
  return isEmpty ? undefined : { settings, left, pages: {}, unread: unreadGuides(library) };
}

/** Starts a book, or a library's documentation, and gives the files that it wrote. It replaces none. */
export function initBook(folder: string): { files: string[] } & Pick<Start, 'left' | 'unread'> {
  const root = resolve(folder);
  if (existsSync(join(root, settingsName)))
    throw new ErlbookError(`${join(folder, settingsName)} exists already. Add a chapter with \`erlbook new TITLE\`.`);

  const { settings, pages, left, unread } = startLibrary(root) ?? startBook(root);
  const schema = join(root, 'node_modules/erlbook/erlbook.schema.json');
  const $schema = existsSync(schema) ? `./${relative(root, schema)}` : undefined;
  const texts = {
    [settingsName]: `${JSON.stringify({ $schema, ...settings }, undefined, 2)}\n`,
    'site/.gitignore': '*\n!.gitignore\n',
    ...pages,
  };

  const missing = Object.entries(texts).filter(
    ([path]) => !existsSync(join(root, path.startsWith('site/') ? 'site' : path)),
  );
  const files = missing.map(([path, text]) => {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return file;
  });
  return { files, left, unread };
}
