import { basename } from 'node:path';
import { type Block, type Module, sourcesOf } from '../../blocks/block.ts';
import { lineFinder } from '../../erlang/forms.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { findInfix } from '../../erlang/infix.ts';
import { findOptIn } from '../../erlang/opt-in.ts';
import type { Compiled, CompilerMessage } from '../../otp/protocol.ts';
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

export const asPrinted = ({ file, line, message }: CompilerMessage): string =>
  file ? `${basename(file)}:${line}: ${message}` : message;

export function outcomeOf({ errors }: Compiled, { index, name, text }: Module, block: Block): Outcome {
  const [first] = errors;
  const actual = errors.map(asPrinted).join('\n');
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
