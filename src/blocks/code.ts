import {
  attributeName,
  attributeSubject,
  type Form,
  functionHead,
  hasEllipsis,
  lineFinder,
  splitForms,
} from '../erlang/forms.ts';
import { arityAt, findGroups } from '../erlang/groups.ts';
import { hasArrow } from './arrow.ts';
import type { Definitions, Module, Part } from './block.ts';
import { Expressions } from './expressions.ts';

type Named = Pick<Definitions['forms'][number], 'kind' | 'name' | 'arity'>;

const isModuleAttribute = (form: Form): boolean =>
  attributeName(form) === 'module' && attributeSubject(form) !== undefined;

/** The first line of an escript is not Erlang. */
const withoutShebang = (source: string): string => source.replace(/^#!/, '%!');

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
  const forms = splitForms(withoutShebang(source));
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

const isDefinition = (form: Form): boolean => definedBy(form, '') !== undefined;

/** A module, and the expressions with `%=>` comments that may follow its last function. */
function modulesAndExpressions(forms: Form[], source: string): Part[] {
  const count = forms.findLastIndex(isDefinition) + 1;
  const rest = source.slice(forms[count]?.start ?? source.length);
  if (!hasArrow(rest)) return modulesOf(forms, source);
  const modules = modulesOf(forms.slice(0, count), source.slice(0, -rest.length));
  return [...modules, ...looseParts(forms.slice(count), source, new Expressions(source))];
}

/** Definitions, and expressions if they are to run. Without those, one form that is neither makes all an excerpt. */
function looseParts(forms: Form[], source: string, expressions: Expressions | undefined): Part[] {
  const lineOf = lineFinder(source);
  // Of two branches, only the preprocessor could tell which is meant.
  const isExcerpt = forms.some(
    (form) => conditionals.has(attributeName(form) ?? '') || (!expressions && hasEllipsis(form)),
  );
  const parts: Part[] = [];
  for (const [at, form] of forms.entries()) {
    const text = source.slice(form.start, form.end);
    const named = definedBy(form, text);
    const last = parts.at(-1);
    if (named === undefined) {
      if (!expressions) return [];
      parts.push(...expressions.of(form, forms[at + 1]?.start ?? source.length));
    } else if (named && !isExcerpt && !hasEllipsis(form)) {
      // A clause that ends in `;` or `,` is an excerpt by intent. Any other may have lost its full stop by mistake.
      if (!form.complete && /[;,]$/.test(text) && !expressions) return [];
      const definition = { ...named, text, index: lineOf(form.start), isFinished: form.complete };
      if (last?.kind === 'definitions') last.forms.push(definition);
      else parts.push({ kind: 'definitions', forms: [definition] });
    }
  }
  return parts;
}

/** The parts of Erlang code without prompts: modules, definitions, or expressions. An excerpt has none. */
export function readCode(written: string, run: boolean): Part[] {
  const source = withoutShebang(written);
  const forms = splitForms(source);
  if (forms.some(isModuleAttribute)) return modulesAndExpressions(forms, source);
  return looseParts(forms, source, run || hasArrow(source) ? new Expressions(source) : undefined);
}
