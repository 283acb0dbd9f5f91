// A tutorial shows a changed function and types `c(m)` again, as its reader does after editing the file.

import type { Block, Form, Module, Part, Prompt } from '../../blocks/block.ts';
import { usesModule } from '../../blocks/module-headings.ts';
import { functionHead, splitForms } from '../../erlang/forms.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { withoutSpaces } from '../after-skip/needs.ts';
import { type Continuation, labelOf } from './continuations.ts';

/** Whether a prompt calls a function without a module, which shows that it is meant for the shell. */
function callsBare(part: Part, { kind, name }: Form): boolean {
  if (part.kind !== 'prompt' || kind !== 'function') return false;
  return codeTokens(part.input).some(
    ({ text }, at, tokens) =>
      text === name && tokens[at - 1]?.text !== ':' && (tokens[at + 1]?.text === '(' || tokens[at - 1]?.text === 'fun'),
  );
}

/** The definitions between a module's first use and a prompt, or the next module, that are not meant for the shell. */
export function revisionsOf(module: Module, prompt: Prompt, blocks: Block[]): Continuation[] {
  const placed = blocks.flatMap((block) => block.parts.map((part) => ({ block, part })));
  const parts = placed.map(({ part }) => part);
  const found: Continuation[] = [];
  if (!parts.includes(module)) return found;
  let isUsed = false;
  for (const { block, part } of placed.slice(parts.indexOf(module) + 1)) {
    if (part === prompt || part.kind === 'module') break;
    isUsed ||= usesModule(part, module.name);
    if (!isUsed || part.kind !== 'definitions' || part.forms.some(({ isFinished }) => !isFinished)) continue;
    const below = parts.slice(parts.indexOf(part));
    if (!part.forms.some((form) => below.some((other) => callsBare(other, form))))
      found.push({ blocks: [block], forms: part.forms });
  }
  return found;
}

/** A module with the latest version of each of its functions. Clauses that are only quoted from it change nothing. */
export function revised(module: Module, revisions: Continuation[]): Module {
  const forms = revisions.flatMap((revision) => revision.forms);
  const text = splitForms(module.text).reduceRight((source, form) => {
    const head = functionHead(form);
    const versions = forms.filter((each) => head && labelOf(each) === labelOf({ kind: 'function', ...head }));
    const latest = versions.reduce(
      (old, { text: next }) => (quotes(next, old) ? old : next),
      source.slice(form.start, form.end),
    );
    return source.slice(0, form.start) + latest + source.slice(form.end);
  }, module.text);
  return { ...module, text };
}

const quotes = (clauses: string, whole: string): boolean =>
  `;${withoutSpaces(whole).slice(0, -1)};`.includes(`;${withoutSpaces(clauses).slice(0, -1)};`);
