import type { Module } from '../../blocks/block.ts';
import type { Answer, Step } from '../../otp/protocol.ts';
import { warning } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';
import { type Continuation, continuationsOf } from './continuations.ts';
import { calledFromPrompts, joined, lackedBy, pageLineOf } from './joining.ts';
import { flawOf, moduleSubject, outcomeOf } from './module-outcome.ts';
import { reloadOf } from './reloading.ts';

/** The step that compiles a module with some text. The page keeps that text, for when it changes a function. */
function compileStep(module: Module, source: string, { block, page }: Context): Step<'compile'> {
  const { compile_fail, bench = false } = block.markers;
  page.modules.set(module.name, { part: module, first: { ...module, text: source }, saved: source, revisionsSeen: 0 });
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
  // A heading that nothing below completes is an excerpt after all.
  if (module.isHeading && taken.length === 0 && answer.errors.length > 0) return;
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
      for (const part of taken.flatMap(({ blocks }) => blocks)) {
        page.blocksInModules.add(part);
        if (answer.kind !== 'lost' && answer.beam) page.verdicts.accept(part);
      }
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
