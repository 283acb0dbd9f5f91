import { readText, withUnixLineEnds } from '../../book/text.ts';
import type { Form as WrittenForm } from '../../erlang/forms.ts';
import type { Token } from '../../erlang/lexer.ts';
import { stringValue } from '../../erlang/literals.ts';
import { type Line, linesAt } from '../model.ts';
import type { Position } from '../wire.ts';
import type { SourceText, Texts } from './source-text.ts';

const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** What a string cannot hold unless it is escaped, as a pattern. */
function reservedIn(sigil: string, quote: string, isTriple: boolean): string | undefined {
  const hasEscapes = isTriple ? /[a-z]/.test(sigil) : !/[A-Z]/.test(sigil);
  const characters = (hasEscapes ? '\\\\' : '') + (isTriple ? '' : `\\${closers[quote] ?? quote}`);
  return characters ? `[${characters}]` : undefined;
}

/** What each line of a string's source adds to its value. */
function piecesOf({ text, start }: Token, source: SourceText): Line[] {
  const [opening = '', sigil = '', triple, quote = ''] = /^(~[a-zA-Z]*)?(?:("{3,})[^\S\n]*\n|(.))/s.exec(text) ?? [];
  const reserved = reservedIn(sigil, quote, triple !== undefined);
  const first = source.lineAt(start + opening.length);
  const written = text.slice(opening.length, triple ? undefined : -1).split('\n');
  const closing = triple ? written.pop() : undefined;
  return written.map((line, index) => {
    const alone = triple ? `${opening}${line}\n${closing}` : `${opening}${line}${text.at(-1)}`;
    const value = stringValue(alone).characters + (index < written.length - 1 ? '\n' : '');
    return { file: source.file, line: first + index, text: value, reserved };
  });
}

/** Cuts pieces into lines. A line belongs where its first character is. */
function linesOf(pieces: Line[]): Line[] {
  const lines: Line[] = [];
  for (const piece of pieces) {
    const [first = '', ...rest] = piece.text.split('\n');
    const open = lines.pop();
    lines.push(open?.text ? { ...open, text: open.text + first } : { ...piece, text: first });
    for (const text of rest) lines.push({ ...piece, text });
  }
  return lines;
}

export const fileLines = (file: string): Line[] =>
  readText(file)
    .split('\n')
    .map((text, index) => ({ file, line: index + 1, text }));

/** The lines of the strings in a form. */
export const stringLines = ({ tokens }: WrittenForm, source: SourceText): Line[] =>
  linesOf(tokens.filter(({ kind }) => kind === 'string').flatMap((token) => piecesOf(token, source)));

/** The lines of a `-doc` or `-moduledoc` whose value is `text`, each at its place in the source. */
export function docLines(position: Position, text: string, texts: Texts): Line[] {
  const { file, line, column } = position;
  // The preprocessor puts a `{file, ...}` document at its very start, where no attribute's name can stand.
  if (line === 1 && column === 1) return fileLines(file);
  const source = texts(file);
  const form = source.formAt(position);
  const lines = form ? stringLines(form, source) : [];
  const value = withUnixLineEnds(text);
  // They differ where a macro supplies some of the text.
  return lines.map((each) => each.text).join('\n') === value ? lines : linesAt(position, value);
}
