import { basename } from 'node:path';
import { type Block, type Module, sourcesOf } from '../../blocks/block.ts';
import { lineFinder } from '../../erlang/forms.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { findInfix } from '../../erlang/infix.ts';
import { findOptIn } from '../../erlang/opt-in.ts';
import type { Compiled } from '../../otp/protocol.ts';
import { warning } from '../../results.ts';
import type { Context, PartRunner } from '../context.ts';
import type { Outcome, Subject } from '../verdicts.ts';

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

const loadCall = /\b(c|l|nc|nl|load_file)\(/;

/**
 * Whether the page's next use of a module is to load it. Loading it here as well would be one time too many:
 * the second load kills the processes that run the old version, which a page about upgrades wants to keep.
 */
function isReloaded(module: Module, block: Block, page: Block[]): boolean {
  // Most pages load nothing, and compiling a pattern for each module would take longer than seeing that.
  if (!page.some(({ lines }) => lines.some((line) => loadCall.test(line)))) return false;
  const name = module.name.replace(/\W/g, '\\$&');
  const mention = new RegExp(`${loadCall.source}\\s*["']?${name}(?:\\.erl)?["']?\\s*[,)]|\\b${name}'?\\s*[:,]`);
  for (const { parts, markers } of page.slice(page.indexOf(block))) {
    for (const part of parts.slice(parts.indexOf(module) + 1)) {
      if (part.kind === 'module' && part.name === module.name) return false;
      const match = part.kind === 'prompt' ? mention.exec(part.input) : null;
      const isCertain =
        !markers.ignore && !markers.otp && !markers.requires && markers.session === block.markers.session;
      if (match) return match[1] !== undefined && isCertain;
    }
  }
  return false;
}

function compileModule(module: Module, { block, session, page, limits }: Context): void {
  const { verdicts, blocks } = page;
  const { name, text } = module;
  const subject = moduleSubject(module);
  const flaw = flawOf(module, block, blocks);
  if (flaw) {
    verdicts.record(block, subject, flaw);
    return;
  }
  session.enqueue<'compile'>({
    step: {
      do: 'compile',
      name,
      source: text,
      keep: !block.markers.compile_fail,
      bench: block.markers.bench ?? false,
      reloaded: !block.markers.bench && isReloaded(module, block, blocks),
    },
    limits,
    onStart: () => page.options.onStart?.(block.placeOf(subject.index), `-module(${name}).`),
    settle: (answer) => {
      if (answer.kind === 'lost') {
        verdicts.record(block, subject, { status: 'failed', reason: answer.reason });
        return;
      }
      verdicts.record(block, subject, outcomeOf(answer, module, block));
      if (answer.beam) session.share({ do: 'load', name, beam: answer.beam });
      if (answer.aliased && !name.startsWith('erlbook_')) {
        verdicts.report(
          warning(
            block.placeOf(subject.index),
            `OTP has a module ${name}, and a reader's shell will refuse to replace it. Choose another name.`,
          ),
        );
      }
    },
  });
}

export const moduleRunner: PartRunner<Module> = { run: compileModule, needsVm: true, subject: moduleSubject };
