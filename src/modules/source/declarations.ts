import { attributeName } from '../../erlang/forms.ts';
import { scan } from '../../erlang/lexer.ts';
import { quotedAtom } from '../markdown.ts';
import type { Form, Named } from '../wire.ts';
import type { Texts } from './source-text.ts';

export type Declaration = Form<'spec' | 'type' | 'callback'>;

export function expandTabs(line: string): string {
  return line.split('\t').reduce((left, right) => left + ' '.repeat(8 - (left.length % 8)) + right);
}

/** `name(A, B)`, from the first list that names each parameter. A list that repeats a name is not used. */
export function signatureOf({ name, arity }: Named, ...lists: (string[] | undefined)[]): string {
  const usable = lists.filter((list = []) => new Set(list.filter(Boolean)).size === list.filter(Boolean).length);
  const parameters = Array.from({ length: arity }, (_, index) => {
    const written = usable.map((list) => list?.[index]).find(Boolean);
    return written?.replace(/^_+(?=[A-Z])/, '') ?? `Arg${index + 1}`;
  });
  return `${quotedAtom(name)}(${parameters.join(', ')})`;
}

function asWritten(declaration: Declaration | Form<'record'>, texts: Texts): string | undefined {
  const source = texts(declaration.file);
  const form = source.formAt(declaration);
  const isSame = form && /^-(\w+)/.exec(declaration.printed)?.[1] === attributeName(form);
  if (!isSame || form.tokens.some(({ text }) => text === '?')) return undefined;

  const text = source.text.slice(form.start, form.end);
  // A tab in a quoted atom is no layout.
  if ([...scan(text)].some((token) => token.kind === 'atom' && token.text.includes('\t'))) return undefined;
  const margin = expandTabs(source.before(form.start)).length;
  return (' '.repeat(margin) + text)
    .split('\n')
    .map((line) => expandTabs(line).trimEnd())
    .map((line) => line.slice(Math.min(margin, line.search(/\S|$/))))
    .join('\n');
}

/** What a page has room for. */
const maxWidth = 84;

const widthOf = (text: string): number => Math.max(...text.split('\n').map((line) => line.length));

/** The author's own layout, unless there is no source, a macro hides something, or it is too wide and has no comment. */
export function declarationText(declaration: Declaration | Form<'record'>, texts: Texts | undefined): string {
  const { printed } = declaration;
  if (declaration.form !== 'record' && declaration.opaque)
    return `-opaque ${quotedAtom(declaration.name)}(${declaration.parameters.join(', ')}).`;
  const written = texts && asWritten(declaration, texts);
  if (!written) return printed;
  const isTooWide = widthOf(written) > Math.max(maxWidth, widthOf(printed));
  return isTooWide && ![...scan(written)].some(({ kind }) => kind === 'comment') ? printed : written;
}
