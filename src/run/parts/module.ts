import { basename } from 'node:path';
import { type Block, type Module, sourcesOf } from '../../blocks/block.ts';
import { lineFinder } from '../../erlang/forms.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { findInfix } from '../../erlang/infix.ts';
import { findOptIn } from '../../erlang/opt-in.ts';
import type { Answer, Compiled, Step } from '../../otp/protocol.ts';
import { warning } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';
import type { Outcome, Subject } from '../verdicts.ts';
import {
  type Continuation,
  calledFromPrompts,
  continuationsOf,
  joined,
  lackedBy,
  pageLineOf,
} from './continuations.ts';
import { reloadOf } from './reloading.ts';

/** A module as an example. It starts at its `-module` line. */
export function moduleSubject({ index, text }: Module): Subject {
  const start =
    index +
    Math.max(
      0,
      text.split('\n').findIndex((line) => /^\s*-\s*module\b/.test(line)),
    );
  return { index: start, input: text.trim(), expected: [], expectedIndex: start + 1 };
}

/** Why a module would fail for the reader who copies it, although it might compile. */
export function flawOf(module: Module, block: Block, page: Block[]): Outcome | undefined {
  const { index, name, text } = module;
  const at = (offset: number, reason: string): Outcome => ({
    status: 'failed',
    reason,
    faultyIndex: index + lineFinder(text)(offset),
  });
  if (!/^[^/\\\0]+$/.test(name)) return at(0, `the name ${name} cannot be that of a file. Choose another`);
  try {
    const [use] = block.markers.infix ? findInfix(text) : [];
    if (!use || sourcesOf(module, page).some(findOptIn)) return undefined;
    return block.markers.compile_fail
      ? undefined
      : at(use.operator.start, 'the module uses infix without turning it on. Add -compile({parse_transform, infix}).');
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return at(cause.offset, cause.message);
    throw cause;
  }
}

export function outcomeOf({ errors }: Compiled, { index, name, text }: Module, block: Block): Outcome {
  const [first] = errors;
  const actual = errors
    .map(({ file, line, message }) => (file ? `${basename(file)}:${line}: ${message}` : message))
    .join('\n');
  if (block.markers.compile_fail) {
    return first
      ? { status: 'passed', actual }
      : { status: 'failed', reason: 'the module compiles, but is marked compile_fail' };
  }
  if (!first) return { status: 'passed' };
  const lastLine = text.trimEnd().split('\n').length;
  const faultyIndex =
    first.file === `${name}.erl` && first.line > 0 ? index + Math.min(first.line, lastLine) - 1 : undefined;
  return {
    status: 'failed',
    reason: first.file ? `the module does not compile: ${first.message}` : first.message,
    actual,
    faultyIndex,
  };
}

function compileStep(module: Module, source: string, { block, page }: Context): Step<'compile'> {
  const { compile_fail, bench = false } = block.markers;
  const reload = reloadOf(module, block, page.blocks);
  const reloaded = !bench && reload !== undefined && !reload.node;
  return { do: 'compile', name: module.name, source, keep: !compile_fail, bench, reloaded };
}

function settleModule(module: Module, taken: Continuation[], answer: Answer<'compile'>, context: Context): void {
  const { block, session, page } = context;
  const { verdicts } = page;
  const { name } = module;
  const subject = moduleSubject(module);
  if (answer.kind === 'lost') {
    verdicts.record(block, subject, { status: 'failed', reason: answer.reason });
    return;
  }
  const outcome = outcomeOf(answer, module, block);
  const line = pageLineOf(answer.errors[0]?.line ?? 0, module, taken);
  verdicts.record(
    block,
    subject,
    line ? { ...outcome, reason: `${outcome.reason}, where it goes on at line ${line}` } : outcome,
  );
  if (answer.beam)
    session.share({ do: 'load', name, beam: answer.beam, reloadedOn: reloadOf(module, block, page.blocks)?.node });
  if (answer.aliased && !name.startsWith('erlbook_')) {
    const message = `OTP has a module ${name}, and a reader's shell will refuse to replace it. Choose another name.`;
    verdicts.report(warning(block.placeOf(subject.index), message));
  }
}

/** Compiles a module, and again with more of the blocks below it for as long as it lacks what they define. */
async function compileContinued(module: Module, below: Continuation[], context: Context): Promise<void> {
  const { block, session, page, limits } = context;
  let taken = calledFromPrompts(module, below, page.blocks);
  for (;;) {
    const whole = joined(module, taken);
    const flaw = taken.length > 0 && flawOf(whole, block, page.blocks);
    if (flaw) return page.verdicts.record(block, moduleSubject(module), { ...flaw, faultyIndex: undefined });
    const answer = await session.ask<'compile'>(compileStep(module, whole.text, context), limits);
    const wanted = [...taken, ...(answer.kind === 'lost' ? [] : lackedBy(answer, below))];
    if (wanted.every((each) => taken.includes(each))) {
      for (const form of taken.flatMap(({ forms }) => forms)) page.formsInModules.add(form);
      if (answer.kind !== 'lost' && answer.beam) for (const each of taken) page.verdicts.accept(each.block);
      return settleModule(module, taken, answer, context);
    }
    taken = below.filter((each) => wanted.includes(each));
  }
}

/** The heading of a module that can be loaded already is an excerpt from it. */
async function isExcerpt({ name, isHeading }: Module, { session, limits }: Context): Promise<boolean> {
  if (!isHeading) return false;
  const step = { do: 'call', module: 'erlbook_modules', function: 'exists', argument: name } as const;
  const answer = await session.ask<'call'>(step, limits);
  return answer.kind === 'returned' && answer.value === true;
}

async function compileModule(module: Module, context: Context): Promise<void> {
  const { block, session, page, limits } = context;
  if (await isExcerpt(module, context)) return;
  const subject = moduleSubject(module);
  const flaw = flawOf(module, block, page.blocks);
  if (flaw) return page.verdicts.record(block, subject, flaw);

  const onStart = (): void => page.options.onStart?.(block.placeOf(subject.index), `-module(${module.name}).`);
  const below = continuationsOf(module, context);
  if (below.length > 0) {
    await session.flush();
    onStart();
    return compileContinued(module, below, context);
  }
  session.enqueue<'compile'>({
    step: compileStep(module, module.text, context),
    limits,
    onStart,
    settle: (answer) => settleModule(module, [], answer, context),
  });
}

export const moduleRunner: PartRunner<Module> = { run: compileModule, needsVm: true, subject: moduleSubject };
