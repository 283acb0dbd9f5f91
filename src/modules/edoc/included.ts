import { dirname, resolve } from 'node:path';
import { isFile } from '../../book/paths.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { stringValue } from '../../erlang/literals.ts';
import { warning } from '../../results.ts';
import { fileLines } from '../source/doc-strings.ts';
import { SourceText } from '../source/source-text.ts';
import { type Comment, commentsIn, namedTags, type Tag, textOf } from './comments.ts';
import type { Scope } from './scope.ts';

/** The tags that name a file, and how each finds the comments in it. */
const readers = new Map<string, (file: string) => Comment[]>([
  ['docfile', (file) => [fileLines(file)]],
  ['headerfile', (file) => commentsIn(new SourceText(file))],
]);

/** Puts the tags of its file in the place of each `@docfile` and `@headerfile`. */
export function withIncluded(tags: Tag[], scope: Scope, within: string[] = []): Tag[] {
  return tags.flatMap((tag) => {
    const [read, [at]] = [readers.get(tag.name), tag.lines];
    if (!read || !at) return tag;
    const [token] = codeTokens(textOf(tag));
    const name = token?.kind === 'string' ? stringValue(token.text).characters.trim() : textOf(tag);
    const candidates = [dirname(at.file), ...scope.folders].map((folder) => resolve(folder, name));
    const file = candidates.find(isFile);
    scope.files.push(...(file ? [file] : candidates));
    if (file) return within.includes(file) ? [] : withIncluded(namedTags(read(file)), scope, [...within, file]);
    const remedy = "Write its path in double quotes, from the application's folder";
    scope.problems.push(warning(at, `the file ${name} of this @${tag.name} is not found. ${remedy}.`));
    return [];
  });
}
