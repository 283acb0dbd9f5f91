import type { Module, Prompt } from '../../blocks/block.ts';
import { functionHead, splitForms } from '../../erlang/forms.ts';
import type { Answer } from '../../otp/protocol.ts';
import { notice } from '../../results.ts';
import type { Context } from '../context.ts';
import type { PageModule } from '../page-state.ts';
import { type Continuation, functionsOf, labelOf, runningBlocks } from './continuations.ts';
import { joined, lackedBy } from './joining.ts';
import { loadOf } from './reloading.ts';
import { revised, revisionsOf } from './revisions.ts';

/** A record or a macro must stand above the functions that use it. */
function withHelper(module: Module, helper: Continuation): Module {
  const [form] = helper.forms;
  if (!form || form.kind === 'function') return joined(module, [helper]);
  const at = splitForms(module.text).find(functionHead)?.start;
  return { ...module, text: `${module.text.slice(0, at)}${form.text}\n${module.text.slice(at)}` };
}

/** Saves and compiles a module, and leaves it for the prompt to load. */
const save = ({ name }: Module, source: string, { session, limits }: Context): Promise<Answer<'compile'>> =>
  session.ask<'compile'>({ do: 'compile', name, source, keep: true, bench: false, reloaded: true }, limits);

async function recompile(known: PageModule, prompt: Prompt, context: Context): Promise<void> {
  const { block, session, page } = context;
  const revisions = revisionsOf(known.part, prompt, runningBlocks(page.blocks, context));
  if (revisions.length === known.revisionsSeen) return;
  known.revisionsSeen = revisions.length;
  const helpers = revisions.flatMap(({ blocks, forms }) => forms.map((form) => ({ blocks, forms: [form] }))).reverse();
  let module = revised(known.first, revisions);
  if (module.text === known.saved) return;
  for (;;) {
    const answer = await save(module, module.text, context);
    if (answer.kind === 'lost') return;
    if (answer.beam) {
      known.saved = module.text;
      return session.share({
        do: 'load',
        name: module.name,
        beam: answer.beam,
        reloadedOn: loadOf(prompt, module.name)?.node,
      });
    }
    // A function with an undefined macro in it is reported as missing too.
    const present = functionsOf(module);
    const helper = lackedBy(answer, helpers).find(({ forms }) => !forms.some((form) => present.has(labelOf(form))));
    if (!helper) {
      const message = `${module.name} does not compile with the functions that were defined again above (${answer.errors[0]?.message}), so this loads the earlier version. Show the whole module.`;
      page.verdicts.report(notice(block.placeOf(prompt.index), message));
      await save(module, known.saved, context);
      return;
    }
    helpers.splice(helpers.indexOf(helper), 1);
    module = withHelper(module, helper);
  }
}

/** Before a prompt loads one of the page's modules again, puts into it the functions that the page has changed. */
export async function recompileFor(prompt: Prompt, context: Context): Promise<void> {
  for (const [name, known] of context.page.modules) if (loadOf(prompt, name)) await recompile(known, prompt, context);
}
