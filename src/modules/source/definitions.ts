import { oldSpec } from '../edoc/old-types.ts';
import { escapeText } from '../markdown.ts';
import { anchorOf, type Documentation, type Entry, linesAt, type RecordDefinition } from '../model.ts';
import { type Form, formsOf, type Kind } from '../wire.ts';
import { type Declaration, declarationText, signatureOf } from './declarations.ts';
import type { Texts } from './source-text.ts';

/** A function, type or callback, whether or not the page will show it. */
export interface Definition {
  form: Form<Kind>;
  anchor: string;
  declaration: Declaration | undefined;
  isExported: boolean;
  isOptional: boolean;
}

export function definitionsIn(forms: Form[]): Definition[] {
  const specs = new Map(formsOf(forms, 'spec').map((spec) => [anchorOf('function', spec), spec]));
  const optional = new Set(formsOf(forms, 'optional_callbacks').map((form) => anchorOf('callback', form)));
  const exportsAll = formsOf(forms, 'export_all').length > 0;
  const exported = new Set([
    ...formsOf(forms, 'export').map((form) => anchorOf('function', form)),
    ...formsOf(forms, 'export_type').map((form) => anchorOf('type', form)),
  ]);
  return formsOf(forms, 'function', 'type', 'callback').map((form) => {
    const anchor = anchorOf(form.form, form);
    return {
      form,
      anchor,
      declaration: form.form === 'function' ? specs.get(anchor) : form,
      isExported: exported.has(anchor) || form.form === 'callback' || (exportsAll && form.form === 'function'),
      isOptional: optional.has(anchor),
    };
  });
}

/** What is exported and not hidden, and the types that those lead to. */
export function shownAmong(definitions: Definition[], forms: Form[], isHidden: (each: Definition) => boolean) {
  const visible = definitions.filter((definition) => !isHidden(definition));
  const usesOf = new Map<string, string[]>([
    ...formsOf(forms, 'type').map((type) => [`${type.name}/${type.arity}`, type.uses] as const),
    ...formsOf(forms, 'record').map((record) => [`#${record.name}`, record.uses] as const),
  ]);
  const reached = new Set(visible.flatMap(({ isExported, declaration }) => (isExported && declaration?.uses) || []));
  for (const name of reached) for (const next of usesOf.get(name) ?? []) reached.add(next);
  return visible.filter(
    ({ form, isExported }) => isExported || (form.form === 'type' && reached.has(`${form.name}/${form.arity}`)),
  );
}

const removals: Record<string, string> = {
  next_version: 'It will be removed in the next version.',
  next_major_release: 'It will be removed in the next major release.',
  eventually: 'It will be removed in some later release.',
};

/** What a `-deprecated` attribute says of a definition, or with none of the whole module. */
export function deprecationOf(forms: Form[], subject?: Form<Kind>): Documentation['deprecated'] {
  const found = formsOf(forms, 'deprecated').find(({ kind, name, arity }) =>
    subject
      ? kind === subject.form && name === subject.name && (arity < 0 || arity === subject.arity)
      : kind === 'function' && name === '' && arity < 0,
  );
  if (!found) return undefined;
  const sentence = found.reason.replace(/^[a-z]+(?= )/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
  const reason = removals[found.reason] ?? sentence.replace(/[^.!?]$/, '$&.');
  return linesAt(found, reason.includes('`') ? reason : escapeText(reason));
}

const recordsAmong = (uses: string[]): string[] => uses.filter((use) => use.startsWith('#')).map((use) => use.slice(1));

export const recordsIn = (forms: Form[], texts: Texts | undefined): RecordDefinition[] =>
  formsOf(forms, 'record').map((form) => ({
    name: form.name,
    place: { file: form.file, line: form.line },
    declaration: declarationText(form, texts),
    forShell: form.forShell,
    inTypes: recordsAmong(form.uses),
    inDefaults: form.inDefaults,
  }));

export function entryOf(definition: Definition, documentation: Documentation, texts: Texts | undefined): Entry {
  const { form, declaration, isOptional } = definition;
  const old = documentation.spec ? oldSpec(documentation.spec, form.name) : undefined;
  return {
    kind: form.form,
    name: form.name,
    arity: form.arity,
    signature: signatureOf(form, (declaration ?? old)?.parameters, form.parameters),
    declaration: declaration ? declarationText(declaration, texts) : old?.declaration,
    records: recordsAmong(declaration?.uses ?? []),
    isOptional,
    documentation,
    place: { file: form.file, line: form.line },
  };
}

export const behavioursIn = (forms: Form[]): string[] => [
  ...new Set(formsOf(forms, 'behaviour').map(({ name }) => name)),
];
