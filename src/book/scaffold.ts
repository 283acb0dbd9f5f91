import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { slug } from 'github-slugger';
import { ErlbookError } from '../results.ts';
import { isSummary, listMarkdown, markdownExtension } from './find-pages.ts';
import { isFolder } from './paths.ts';
import { type Settings, settingsName } from './settings.ts';
import { decode, encode } from './text.ts';

const escapeMarkdown = (text: string): string => text.replace(/[\\`*_[\]<>&#~{]/g, '\\$&');

const firstPage = (title: string): string => `# ${escapeMarkdown(title)}

Every example in this book runs on real Erlang. Change a result below, and \`erlbook check\` tells you.

\`\`\`erlang
1> lists:sum([1, 2, 3]).
6
\`\`\`
`;

const chapter = (title: string): string => `# ${escapeMarkdown(title)}

Paste a shell session as it is.

\`\`\`erlang
1> lists:reverse("stressed").
"desserts"
\`\`\`
`;

/** Starts a book, and gives the files that it wrote. It replaces none. */
export function initBook(folder: string): string[] {
  const root = resolve(folder);
  if (existsSync(join(root, settingsName)))
    throw new ErlbookError(`${join(folder, settingsName)} exists already. Add a chapter with \`erlbook new TITLE\`.`);

  const title = basename(root);
  const content = join(root, 'content');
  const hasPages = isFolder(content) && listMarkdown(content).length > 0;
  const schema = join(root, 'node_modules/erlbook/erlbook.schema.json');
  const settings = {
    ...(existsSync(schema) ? { $schema: `./${relative(root, schema)}` } : {}),
    title,
    content: 'content',
  };
  const files = {
    [settingsName]: `${JSON.stringify(settings, undefined, 2)}\n`,
    'site/.gitignore': '*\n!.gitignore\n',
    ...(hasPages
      ? {}
      : { 'content/SUMMARY.md': '# Summary\n\n- [Introduction](index.md)\n', 'content/index.md': firstPage(title) }),
  };

  const missing = Object.entries(files).filter(
    ([path]) => !existsSync(join(root, path.startsWith('site/') ? 'site' : path)),
  );
  return missing.map(([path, text]) => {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return file;
  });
}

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

/** Adds a chapter with a passing example, and its entry in `SUMMARY.md` if the book has one. */
export function addChapter(writtenTitle: string, { content }: Settings): { file: string; summary: string | undefined } {
  const title = writtenTitle.replace(/\s+/g, ' ').trim().normalize();
  const name = slug(title.replace(/[/:]/g, ' ')).replace(/-+/g, '-').replace(/^-|-$/g, '').slice(0, 60);
  if (name === '') throw new ErlbookError('the title has no letter or digit to name a file by. Give another.');

  const pages = listMarkdown(content).filter((page) => dirname(page) === content);
  const file = join(content, ['summary', '404'].includes(name) ? `${name}-chapter.md` : `${name}.md`);
  const namesake = pages.find(
    (page) => page.replace(markdownExtension, '.md').normalize().toLowerCase() === file.toLowerCase(),
  );
  if (namesake) throw new ErlbookError(`${relative('.', namesake)} exists already. Edit it, or give another title.`);

  const summary = pages.find(isSummary);
  const entry = summary && appendix(summary, `- [${escapeMarkdown(title)}](${basename(file)})`);
  writeFileSync(file, chapter(title), { flag: 'wx' });
  if (summary && entry) appendFileSync(summary, entry);
  return { file, summary };
}
