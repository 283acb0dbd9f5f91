// Documentation that no page shows. Its examples do not run, but they are counted.
import { dirname, resolve } from 'node:path';
import { isFile } from '../../book/paths.ts';
import { attributeName, type Form as WrittenForm } from '../../erlang/forms.ts';
import { stringValue } from '../../erlang/literals.ts';
import { gapAbove, type Tag, tagsIn } from '../edoc/comments.ts';
import { markupToMarkdown } from '../edoc/markup.ts';
import { openScope, type Scope } from '../edoc/scope.ts';
import { allLines, type Documentation, type Line, type Unshown } from '../model.ts';
import { type Form, formsOf } from '../wire.ts';
import { fileLines, stringLines } from './doc-strings.ts';
import type { SourceText, Texts } from './source-text.ts';

export const reasons = {
  hiddenModule: 'its module is hidden. Move it to a public module, or let the documentation show.',
  hidden: 'what it documents is hidden or not exported. Move it to a public entry.',
  overridden: 'it is in an EDoc comment that a -doc or -moduledoc overrides. Move it there, or remove the comment.',
  leftOut:
    'the preprocessor leaves it out. Move it out of the -ifdef, or define the macro in erl_opts of rebar.config.',
  unread: 'it is in a part of a comment that EDoc does not show. Move it under the @doc of a public entry.',
};

const keyOf = ({ file, line }: Line): string => `${file}:${line}`;

/** Of some tags, those that may hold a prompt and are no part of the documentation that was read. */
export function unreadComments(tags: Tag[], read: Documentation[], scope: Scope, reason = reasons.unread): Unshown[] {
  const suspects = tags.filter(({ lines }) => lines.some(({ text }) => />|&gt;/.test(text)));
  const known = new Set(suspects.length > 0 ? read.flatMap(allLines).map(keyOf) : []);
  return suspects
    .filter(({ lines }) => !lines.some((line) => known.has(keyOf(line))))
    .map(({ lines }) => ({ reason, lines: markupToMarkdown(lines, openScope(scope, scope.module)) }));
}

/** `-doc`, or a macro such as `?MODULEDOC` with which a library keeps it from old releases. */
export const isDocAttribute = (form: WrittenForm): boolean =>
  /^(?:module)?doc$/.test(attributeName(form) ?? '') ||
  (form.tokens[0]?.text === '?' && /doc$/i.test(form.tokens[1]?.text ?? ''));

function leftOutText(form: WrittenForm, source: SourceText, docs: Form[], scope: Scope): Line[] {
  const path = form.tokens.find(({ kind }) => kind === 'string');
  if (!path || form.tokens.some(({ text }) => text === '#')) return [];
  if (!form.tokens.some(({ text }) => text === 'file')) return stringLines(form, source);
  const file = resolve(dirname(source.file), stringValue(path.text).characters);
  if (docs.some((doc) => doc.file === file)) return [];
  scope.files.push(file);
  return isFile(file) ? fileLines(file) : [];
}

/** What the files of a module say besides the documentation that was `read` or is `overridden`. */
export function leftOver(forms: Form[], texts: Texts, read: Documentation[], scope: Scope): Unshown[] {
  const subjects = formsOf(forms, 'module', 'function', 'type', 'callback');
  const docs = formsOf(forms, 'doc', 'moduledoc');
  return [...new Set(subjects.map(({ file }) => file))].map(texts).flatMap((source) => {
    const own = forms.filter(({ file, form }) => file === source.file && form !== 'unread_document');
    const active = new Set(own.map((form) => source.indexAt(form)));
    const attributes = source.forms
      .filter((form, index) => !active.has(index) && isDocAttribute(form))
      .map((form) => ({ reason: reasons.leftOut, lines: leftOutText(form, source, docs, scope) }));

    const comments = [...source.forms, undefined].flatMap((form, index) => {
      const tags = gapAbove(source, index).comments.map(tagsIn);
      const isDefinition = form && /^(?:spec|type|opaque|callback|if|ifn?def)$/.test(attributeName(form) ?? 'spec');
      const reason = isDefinition && !active.has(index) ? reasons.leftOut : reasons.unread;
      return unreadComments(tags.filter((each) => each.length > 1).flat(), read, scope, reason);
    });
    return [...attributes, ...comments];
  });
}
