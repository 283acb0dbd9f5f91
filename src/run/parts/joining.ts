// A module takes only the continuations that it lacks, so one that is whole stays as it is.

import type { Block, Form, Module } from '../../blocks/block.ts';
import type { Compiled } from '../../otp/protocol.ts';
import { withoutSpaces } from '../after-skip/needs.ts';
import { type Continuation, labelOf } from './continuations.ts';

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
  for (const { blocks, forms } of offset < 0 ? [] : continuations) {
    const places = blocks.flatMap(({ lines, placeOf }) => lines.map((_, index) => placeOf(index)));
    for (const { text, index } of forms) {
      if (offset <= height(text)) return places[index + offset]?.line;
      offset -= height(text) + 1;
    }
  }
  return undefined;
}
