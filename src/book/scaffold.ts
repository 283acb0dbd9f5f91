import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { slug } from 'github-slugger';
import { applyEdits, modify } from 'jsonc-parser';
import { ErlbookError } from '../results.ts';
import { isSummary, listMarkdown, markdownExtension } from './find-pages.ts';
import { baseOf } from './globs.ts';
import { listedFiles } from './listed-pages.ts';
import { isFolder, withSlashes } from './paths.ts';
import type { Settings } from './settings.ts';
import { decode, encode } from './text.ts';

export const escapeMarkdown = (text: string): string => text.replace(/[\\`*_[\]<>&#~{]/g, '\\$&');

const chapter = (title: string): string => `# ${escapeMarkdown(title)}

Paste a shell session as it is.

\`\`\`erlang
1> lists:reverse("stressed").
"desserts"
\`\`\`
`;

/** The bytes that add a line to a file, in that file's own encoding and line ends. */
function appendix(file: string, line: string): Buffer {
  const decoded = decode(readFileSync(file));
  const lineEnd = /\r\n?|\n/.exec(decoded.text)?.[0] ?? '\n';
  const text = `${/(?:^|[\r\n])$/.test(decoded.text) ? '' : lineEnd}${line}${lineEnd}`;
  const bytes = encode({ ...decoded, text, byteOrderMark: false });
  if (!bytes)
    throw new ErlbookError(`the title has characters that ${decoded.encoding} lacks. Save this file as UTF-8.`, {
      file,
      line: 1,
    });
  return bytes;
}

/** With `pages`, a chapter joins the first of them that are in a folder. */
function chapterFolder({ content, root, pages }: Settings): string {
  if (!pages) return content;
  const folders = pages.map(({ path }) => baseOf(path)).filter((base) => base && !/^(?:apps|lib)\//.test(base));
  return resolve(root, folders[0] ?? (content === root ? 'guides' : content));
}

function addToPages(page: string, { file, root }: Settings): string[] {
  if (!file) return [];
  const decoded = decode(readFileSync(file));
  const path = withSlashes(relative(root, page));
  const edits = modify(decoded.text, ['pages', -1], path, { formattingOptions: { insertSpaces: true, tabSize: 2 } });
  const text = applyEdits(decoded.text, edits);
  writeFileSync(file, encode({ ...decoded, text }) ?? text);
  return [file];
}

/** Adds a chapter with a passing example. `lists` are the `SUMMARY.md` and the settings, if it had to be entered there. */
export function addChapter(writtenTitle: string, settings: Settings): { file: string; lists: string[] } {
  const folder = chapterFolder(settings);
  const title = writtenTitle.replace(/\s+/g, ' ').trim().normalize();
  const name = slug(title.replace(/[/:]/g, ' ')).replace(/-+/g, '-').replace(/^-|-$/g, '').slice(0, 60);
  if (name === '') throw new ErlbookError('the title has no letter or digit to name a file by. Give another.');

  const pagesIn = (parent: string): string[] =>
    isFolder(parent) ? listMarkdown(parent).filter((page) => dirname(page) === parent) : [];
  const file = join(folder, ['summary', '404'].includes(name) ? `${name}-chapter.md` : `${name}.md`);
  const namesake = pagesIn(folder).find(
    (page) => page.replace(markdownExtension, '.md').normalize().toLowerCase() === file.toLowerCase(),
  );
  if (namesake) throw new ErlbookError(`${relative('.', namesake)} exists already. Edit it, or give another title.`);

  const summary = [settings.content, folder].flatMap(pagesIn).find(isSummary);
  const target = summary && withSlashes(relative(dirname(summary), file));
  const entry = summary && appendix(summary, `- [${escapeMarkdown(title)}](${target})`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, chapter(title), { flag: 'wx' });
  if (summary && entry) appendFileSync(summary, entry);
  const isFound = !settings.pages || listedFiles(settings).listed.has(file);
  return { file, lists: [...(summary ? [summary] : []), ...(isFound ? [] : addToPages(file, settings))] };
}
