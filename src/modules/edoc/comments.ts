import { scan } from '../../erlang/lexer.ts';
import type { Line } from '../model.ts';
import type { SourceText } from '../source/source-text.ts';

/** Comment lines that follow each other, without their percent signs. */
export type Comment = Line[];

export interface Tag {
  name: string;
  /** Its text. The first line is what follows the name. */
  lines: Line[];
}

interface Gap {
  /** The comment that starts beside the end of a form, with the lines in its column below. It holds no tags. */
  beside: Comment | undefined;
  comments: Comment[];
}

/** The comments between the written form with this index and the one before it. */
export function gapAbove(source: SourceText, index: number): Gap {
  const from = source.forms[index - 1]?.end ?? 0;
  const gap: Gap = { beside: undefined, comments: [] };
  let besideColumn: number | undefined;
  for (const { kind, text, start } of scan(source.text.slice(from, source.forms[index]?.start))) {
    if (kind !== 'comment') continue;
    const line = { file: source.file, line: source.lineAt(from + start), text: text.replace(/^%+/, '') };
    const before = source.before(from + start);
    const open = gap.comments.at(-1) ?? (before.length === besideColumn ? gap.beside : undefined);
    if (before.trim() !== '') [gap.beside, besideColumn] = [[line], before.length];
    else if (open?.at(-1)?.line === line.line - 1) open.push(line);
    else gap.comments.push([line]);
  }
  return gap;
}

/** All the comments of a file that may hold tags. */
export const commentsIn = (source: SourceText): Comment[] =>
  Array.from({ length: source.forms.length + 1 }, (_, index) => gapAbove(source, index).comments).flat();

export const isRule = ({ text }: Line): boolean => /^\s*(?:([-=*#%_])\1{4,}\s*)?$/.test(text);

/** The tags of a comment. What stands before the first is given as a tag without a name. */
export function tagsIn(comment: Comment): Tag[] {
  const tags: Tag[] = [{ name: '', lines: [] }];
  for (const line of comment) {
    const [mark, name] = /^\s*(?:@([a-zA-Z]\w*)(?:[\s:]|$)|TODO:)/.exec(line.text) ?? [];
    if (mark) tags.push({ name: name ?? 'todo', lines: [{ ...line, text: line.text.slice(mark.length) }] });
    else tags.at(-1)?.lines.push(line);
  }
  // The line that closes a boxed comment is no part of the text.
  return tags.map(({ name, lines }) => ({
    name,
    lines: lines.slice(0, Math.max(name ? 1 : 0, lines.findLastIndex((line) => !isRule(line)) + 1)),
  }));
}

export const namedTags = (comments: Comment[]): Tag[] => comments.flatMap(tagsIn).filter(({ name }) => name !== '');

export const textOf = ({ lines }: Tag): string =>
  lines
    .map(({ text }) => text.trim())
    .join('\n')
    .trim();
