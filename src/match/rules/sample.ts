import { isString, isWildcard, type Term } from '../../erlang/term.ts';
import type { Rule } from '../comparison.ts';

/** As `io_lib:printable_unicode_list/1` has it. */
function isPrintable(term: Term): boolean {
  const code = term.kind === 'integer' ? Number(term.value) : -1;
  return (code >= 8 && code <= 13) || code === 27 || (code >= 32 && code < 127) || (code >= 160 && code <= 0x10ffff);
}

const isText = (term: Term): boolean =>
  isString(term) || (term.kind === 'list' && !term.tail && term.items.every(isPrintable));

/** Under the marker `varies`, integers, floats, strings and binaries agree by kind. */
export const sample: Rule = (written, real, { leeway }) => {
  if (!leeway.varies) return undefined;
  if (written.kind === 'integer' || written.kind === 'float') return real.kind === written.kind;
  if (written.kind === 'digits') return real.kind === written.of || real.kind === 'float';
  if (isString(written)) return isText(real);
  if (written.kind !== 'bits' || real.kind !== 'bits') return undefined;
  return (
    isWildcard(written) || isWildcard(real) || (written.pattern.length % 8 === 0) === (real.pattern.length % 8 === 0)
  );
};
