import type { Block, Form, Module, Part } from '../../blocks/block.ts';
import { readCode } from '../../blocks/code.ts';
import { usesModule } from '../../blocks/module-headings.ts';
import { functionHead, splitForms } from '../../erlang/forms.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { skipReason } from '../conditions.ts';
import type { Context } from '../context.ts';

export interface Continuation {
  /** More than one, where a block breaks off after a clause. The index of a form counts the lines of all. */
  blocks: Block[];
  forms: Form[];
}

export const labelOf = ({ kind, name, arity }: Pick<Form, 'kind' | 'name' | 'arity'>): string =>
  kind === 'function' ? `function ${name}/${arity}` : `${kind} ${name}`;

const breaksOff = ({ language, parts, lines }: Block): boolean =>
  language === 'erlang' && parts.length === 0 && codeTokens(lines.join('\n')).at(-1)?.text === ';';

/** The definitions in blocks that are read as one. */
function formsIn(blocks: Block[]): Form[] {
  try {
    return readCode(blocks.flatMap(({ lines }) => lines).join('\n'), false).flatMap(formsOf);
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return [];
    throw cause;
  }
}

const formsOf = (part: Part): Form[] => (part.kind === 'definitions' ? part.forms : []);

/** The definitions below a module, up to the next module or the first prompt that uses it. */
function definitionsBelow(module: Module, blocks: Block[]): Continuation[] {
  const found: Continuation[] = [];
  let unfinished: Block[] = [];
  for (const block of blocks) {
    if (breaksOff(block)) unfinished.push(block);
    for (const part of block.parts.slice(block.parts.indexOf(module) + 1)) {
      if (part.kind === 'module' || usesModule(part, module.name)) return found;
      if (part.kind !== 'definitions') continue;
      const together = unfinished.length > 0 ? formsIn([...unfinished, block]) : [];
      found.push(
        together.length > 0
          ? { blocks: [...unfinished, block], forms: together }
          : { blocks: [block], forms: part.forms },
      );
      unfinished = [];
    }
  }
  return found;
}

export function runningBlocks(blocks: Block[], { page }: Context): Block[] {
  const { otp, codePath } = page.options.pool.runtime;
  return blocks.filter(({ excuse, markers }) => !excuse && !skipReason(markers, otp, codePath));
}

/** What a module may go on with. Of two definitions of a name, only the first is there. */
export function continuationsOf(module: Module, context: Context): Continuation[] {
  const { block, page } = context;
  const at = page.blocks.findIndex(({ parts }) => parts.includes(module));
  if (at < 0 || block.markers.compile_fail || page.blocks[at]?.markers.bench) return [];
  const below = definitionsBelow(module, runningBlocks(page.blocks.slice(at), context));
  if (below.length === 0) return [];
  const known = functionsOf(module);
  const isNew = (form: Form): boolean => !known.has(labelOf(form)) && Boolean(known.add(labelOf(form)));
  return below.map(({ blocks, forms }) => ({ blocks, forms: forms.filter(isNew) }));
}

export const functionsOf = ({ text }: Module): Set<string> =>
  new Set(
    splitForms(text)
      .flatMap((form) => functionHead(form) ?? [])
      .map((head) => labelOf({ kind: 'function', ...head })),
  );
