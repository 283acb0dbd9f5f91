import type { Place } from '../../results.ts';
import { fenced } from '../markdown.ts';
import { type Documentation, type Line, linesAt, trimLines } from '../model.ts';
import { type Form, formsOf, type Metadata } from '../wire.ts';
import { docLines } from './doc-strings.ts';
import type { Texts } from './source-text.ts';

export function withMetadata(documentation: Documentation, metadata: Metadata, place: Place): Documentation {
  const { deprecated, format: _, ...plain } = metadata;
  return { ...documentation, ...plain, ...(deprecated !== undefined && { deprecated: linesAt(place, deprecated) }) };
}

/** Trims documentation as OTP does. A format other than Markdown is shown as it was written. */
export function asMarkdown(written: Line[], format = 'text/markdown'): Line[] {
  const [first, ...rest] = trimLines(written);
  if (!first) return [];
  if (format !== 'text/markdown') return fenced([first, ...rest], 'text', first);
  // An indented transcript would turn into prose, and go unchecked.
  return [/^\s*\d+> /.test(first.text) ? first : { ...first, text: first.text.trimStart() }, ...rest];
}

/** What `-doc` attributes say of the definitions below them, and `-moduledoc` of the `-module` form. */
export function docAttributes(forms: Form[], texts: Texts): Map<Form, Documentation> {
  const moduledocs = formsOf(forms, 'moduledoc');
  const format = moduledocs.findLast(({ metadata }) => metadata?.format)?.metadata?.format;
  const add = (documentation: Documentation, form: Form<'doc' | 'moduledoc'>): Documentation => {
    if (form.metadata) return withMetadata(documentation, form.metadata, form);
    if (form.text === undefined) return { ...documentation, hidden: true };
    return { ...documentation, lines: asMarkdown(docLines(form, form.text, texts), format) };
  };

  const found = new Map<Form, Documentation>();
  let pending: Form<'doc'>[] = [];
  for (const form of forms) {
    if (form.form === 'doc') {
      pending.push(form);
    } else if (form.form === 'module') {
      if (moduledocs.length > 0) found.set(form, moduledocs.reduce(add, { lines: [] }));
    } else if (form.form === 'function' || form.form === 'type' || form.form === 'callback') {
      if (pending.length > 0) found.set(form, pending.reduce(add, { lines: [] }));
      pending = [];
    }
  }
  return found;
}
