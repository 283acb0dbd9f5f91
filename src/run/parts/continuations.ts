// A module may go on in the blocks below it. It takes only those that it lacks, so one that is whole stays as it is.

import type { Block, Form, Module } from '../../blocks/block.ts';
import { usesModule } from '../../blocks/module-headings.ts';
import { functionHead, splitForms } from '../../erlang/forms.ts';
import type { Compiled } from '../../otp/protocol.ts';
import { withoutSpaces } from '../after-skip/needs.ts';
import { skipReason } from '../conditions.ts';
import type { Context } from '../context.ts';

export interface Continuation {
  block: Block;
  forms: Form[];
}

const labelOf = ({ kind, name, arity }: Pick<Form, 'kind' | 'name' | 'arity'>): string =>
  kind === 'function' ? `function ${name}/${arity}` : `${kind} ${name}`;

/** The definitions below a module, up to the next module or the first prompt that uses it. Each is there once. */
export function continuationsOf(module: Module, { block: first, page }: Context): Continuation[] {
  const { otp, codePath } = page.options.pool.runtime;
  const found: Continuation[] = [];
  const at = page.blocks.findIndex(({ parts }) => parts.includes(module));
  if (at < 0 || first.markers.compile_fail || page.blocks[at]?.markers.bench) return found;
  let known: Set<string> | undefined;
  for (const block of page.blocks.slice(at)) {
    if (block.excuse || skipReason(block.markers, otp, codePath)) continue;
    for (const part of block.parts.slice(block.parts.indexOf(module) + 1)) {
      if (part.kind === 'module' || usesModule(part, module.name)) return found;
      if (part.kind !== 'definitions') continue;
      known ??= functionsOf(module);
      const forms = part.forms.filter((form) => !known?.has(labelOf(form)));
      for (const form of forms) known.add(labelOf(form));
      found.push({ block, forms });
    }
  }
  return found;
}

const functionsOf = ({ text }: Module): Set<string> =>
  new Set(
    splitForms(text)
      .flatMap((form) => functionHead(form) ?? [])
      .map((head) => labelOf({ kind: 'function', ...head })),
  );

/** Those with a definition that the compiler says is missing. */
export function lackedBy({ errors }: Compiled, continuations: Continuation[]): Continuation[] {
  const missing = errors.map(({ message }) =>
    message
      .replaceAll("'", '')
      .replace(
        /^undefined (macro [^\s/]+).*|^(?:spec for undefined )?((?:function|record) \S+)(?: undefined.*)?/s,
        '$1$2',
      ),
  );
  return continuations.filter(({ forms }) => forms.some((form) => missing.includes(labelOf(form))));
}

/** With `export_all` no compiler misses a function, so these are the ones with a function that a prompt calls. */
export function calledFromPrompts(
  { name, text }: Module,
  continuations: Continuation[],
  page: Block[],
): Continuation[] {
  if (!withoutSpaces(text).includes('export_all')) return [];
  const inputs = page
    .flatMap(({ parts }) => parts)
    .flatMap((part) => (part.kind === 'prompt' ? withoutSpaces(part.input) : []));
  const isCalled = (form: Form): boolean => inputs.some((input) => input.includes(`${name}:${form.name}(`));
  return continuations.filter(({ forms }) => forms.some(isCalled));
}

export const joined = (module: Module, continuations: Continuation[]): Module => ({
  ...module,
  text: module.text + continuations.flatMap(({ forms }) => forms.map(({ text }) => `\n${text}\n`)).join(''),
});

/** The line of the page that a line of the joined text comes from, if that is in a continuation. */
export function pageLineOf(line: number, module: Module, continuations: Continuation[]): number | undefined {
  const height = (text: string): number => text.split('\n').length;
  let offset = line - height(module.text) - 1;
  for (const { block, forms } of offset < 0 ? [] : continuations) {
    for (const { text, index } of forms) {
      if (offset <= height(text)) return block.placeOf(index + offset).line;
      offset -= height(text) + 1;
    }
  }
  return undefined;
}
