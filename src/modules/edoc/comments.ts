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

/** The comments between the written form with this index and the one before it. */
export function commentsAbove(source: SourceText, index: number): Comment[] {
  const from = source.forms[index - 1]?.end ?? 0;
  const gap = source.text.slice(from, source.forms[index]?.start);
  const comments: Comment[] = [];
  for (const { kind, text, start } of scan(gap)) {
    if (kind !== 'comment') continue;
    const line = { file: source.file, line: source.lineAt(from + start), text: text.replace(/^%+/, '') };
    const open = comments.at(-1);
    if (open?.at(-1)?.line === line.line - 1) open.push(line);
    else comments.push([line]);
  }
  return comments;
}

const isRule = ({ text }: Line): boolean => /^\s*(?:([-=*#%_])\1{4,}\s*)?$/.test(text);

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
    lines: lines.slice(0, lines.findLastIndex((line) => !isRule(line)) + 1),
  }));
}
