import {
  attributeName,
  attributeSubject,
  type Form,
  functionHead,
  hasEllipsis,
  lineFinder,
  splitForms,
} from '../../erlang/forms.ts';
import { arityAt, findGroups } from '../../erlang/groups.ts';
import type { Definitions, Module, Part } from './block.ts';
import { Expressions, hasArrow } from './expressions.ts';

type Named = Pick<Definitions['forms'][number], 'kind' | 'name' | 'arity'>;

const isModuleAttribute = (form: Form): boolean =>
  attributeName(form) === 'module' && attributeSubject(form) !== undefined;

/** Lenient, so that a module with a slip in it is still a module, and fails. */
function hasFunction(forms: Form[], source: string): boolean {
  const startsLine = (offset: number): boolean => offset === 0 || source[offset - 1] === '\n';
  return forms.some(
    (form) =>
      (attributeName(form) === undefined &&
        form.tokens.some(({ text }, at) => text === '->' || (at === 1 && text === '('))) ||
      form.tokens.some(
        (token, at) => token.kind === 'atom' && startsLine(token.start) && form.tokens[at + 1]?.text === '(',
      ),
  );
}

export function holdsModule(source: string): boolean {
  if (!source.includes('module')) return false;
  const forms = splitForms(source);
  return forms.some(isModuleAttribute) && hasFunction(forms, source);
}

/** A block may hold several modules. The comments above a `-module` belong to it. */
function modulesOf(forms: Form[], source: string): Module[] {
  const lineOf = lineFinder(source);
  const lines = source.split('\n');
  const headers = forms.flatMap((form, at) => (isModuleAttribute(form) ? [{ form, at }] : []));
  const starts = headers.map(({ at }, number) => (number === 0 ? 0 : lineOf(forms[at - 1]?.end ?? 0) + 1));
  return headers.flatMap(({ form, at }, number) => {
    const own = forms.slice(number === 0 ? 0 : at, headers[number + 1]?.at);
    if (own.some(hasEllipsis) || !hasFunction(own, source)) return [];
    const index = starts[number] ?? 0;
    const text = `${lines
      .slice(index, starts[number + 1])
      .join('\n')
      .trimEnd()}\n`;
    return [{ kind: 'module', index, name: attributeSubject(form) ?? '', text }];
  });
}

/** What a form defines. Types, specs and the like give `null`, as they define nothing that a prompt can use. */
function definedBy(form: Form, text: string): Named | null | undefined {
  const [attribute, subject] = [attributeName(form), attributeSubject(form) ?? ''];
  if (attribute === 'record') return { kind: 'record', name: subject, arity: 0 };
  if (attribute === 'define')
    return { kind: 'macro', name: subject, arity: arityAt(form.tokens, findGroups(form.tokens), 4) ?? -1 };
  if (attribute === 'import' || attribute === 'include' || attribute === 'include_lib')
    return { kind: 'attribute', name: text, arity: 0 };
  if (attribute !== undefined) return null;
  const head = functionHead(form);
  return head && { kind: 'function', ...head };
}

const conditionals = new Set(['if', 'ifdef', 'ifndef']);

/** The parts of Erlang code without prompts: modules, definitions, or expressions. An excerpt has none. */
export function readCode(source: string, run: boolean): Part[] {
  const forms = splitForms(source);
  if (forms.some(isModuleAttribute)) return modulesOf(forms, source);

  const lineOf = lineFinder(source);
  const expressions = run || hasArrow(source) ? new Expressions(source) : undefined;
  if (!run && forms.some(hasEllipsis)) return [];
  // Of two branches, only the preprocessor could tell which is meant.
  if (forms.some((form) => conditionals.has(attributeName(form) ?? ''))) return [];

  const parts: Part[] = [];
  for (const [at, form] of forms.entries()) {
    const text = source.slice(form.start, form.end);
    const named = definedBy(form, text);
    const last = parts.at(-1);
    if (named === undefined && expressions) parts.push(...expressions.of(form, forms[at + 1]?.start ?? source.length));
    else if (named === undefined || !form.complete) return [];
    else if (named && last?.kind === 'definitions') last.forms.push({ ...named, text, index: lineOf(form.start) });
    else if (named) parts.push({ kind: 'definitions', forms: [{ ...named, text, index: lineOf(form.start) }] });
  }
  return parts;
}
