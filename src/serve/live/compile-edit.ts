import type { Block, Module, Part } from '../../blocks/block.ts';
import { readCode } from '../../blocks/code.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { continuationsOf } from '../../run/parts/continuations.ts';
import { joined } from '../../run/parts/joining.ts';
import { asPrinted, flawOf } from '../../run/parts/module-outcome.ts';
import type { Terminal } from './terminal.ts';

/** The name in an edited text, which may be too broken to have one. */
function nameIn(text: string): string | undefined {
  try {
    return readCode(text, false).find((part) => part.kind === 'module')?.name;
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return undefined;
    throw cause;
  }
}

/**
 * Compiles the reader's text of a module, and loads it in all the page's VMs. Gives the errors, or else the warnings.
 * Does nothing if the shell has another block's version of the module, or none.
 */
export async function compileEdit(
  edit: { line: number; name: string; text: string },
  blocks: Block[],
  { context }: Terminal,
): Promise<{ isLoaded: boolean; messages: string[] }> {
  const { session, page, limits } = context;
  const isNamesake = (part: Part): part is Module => part.kind === 'module' && part.name === edit.name;
  const written = blocks.findLast(({ parts }) => parts.some(isNamesake));
  const original = written?.parts.findLast(isNamesake);
  if (!original || written?.line !== edit.line) return { isLoaded: false, messages: [] };

  // The reader may well be mending a module that is meant not to compile.
  const block = { ...written, markers: { ...written.markers, compile_fail: false } };
  const rest = continuationsOf(original, { ...context, block }).filter((continuation) =>
    continuation.blocks.every((each) => page.blocksInModules.has(each)),
  );
  const module = joined({ ...original, name: nameIn(edit.text) ?? edit.name, text: edit.text }, rest);
  const flaw = flawOf(module, block, blocks);
  if (flaw) return { isLoaded: false, messages: [flaw.reason ?? ''] };

  const { name, text } = module;
  const step = { do: 'compile', name, source: text, keep: true, bench: false, reloaded: false, warns: true } as const;
  const answer = await session.ask(step, limits);
  if (answer.kind === 'lost') throw new Error(`The shell ended, because ${answer.reason}.`);
  if (answer.beam) session.share({ do: 'load', name, beam: answer.beam });
  const warnings = answer.warnings?.map((each) => ({ ...each, message: `Warning: ${each.message}` })) ?? [];
  return { isLoaded: answer.errors.length === 0, messages: [...answer.errors, ...warnings].map(asPrinted) };
}
