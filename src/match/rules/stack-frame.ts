import type { Term } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';
import { elementsAgree } from '../elements.ts';

const keyOf = (term: Term | undefined): string | undefined =>
  term?.kind === 'tuple' ? term.items[0]?.text : undefined;

/** The elements of `{Module, Function, Arity, [{file, "a.erl"}, {line, 1} | Rest]}`, with only `Rest` for its last. */
function withoutLocation(frame: Term): Term[] | undefined {
  if (frame.kind !== 'tuple' || frame.items.length !== 4) return undefined;
  const [module, name, , location] = frame.items;
  if (module?.kind !== 'atom' || name?.kind !== 'atom' || location?.kind !== 'list') return undefined;
  const [file, line, ...rest] = location.items;
  if (keyOf(file) !== 'file' || keyOf(line) !== 'line' || !/\.[ehxy]rl"/.test(file?.text ?? '')) return undefined;
  return frame.items.with(3, { ...location, items: rest });
}

/** In an exception, the file and line of a stack frame are the compiler's, and are not compared. */
export const stackFrame: Rule = (written, real, comparison) => {
  const mine = comparison.setting === 'exception' ? withoutLocation(written) : undefined;
  const other = mine && withoutLocation(real);
  return other && elementsAgree(mine, other, comparison);
};
