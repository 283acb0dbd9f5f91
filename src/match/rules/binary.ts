import type { Rule } from '../comparison.ts';

function bitsAgree(pattern: string, actual: string): boolean {
  // Where the shell has cut the binary short, its length is not known.
  const isCut = actual.endsWith('*');
  const known = isCut ? actual.slice(0, -1) : actual;
  const fits = (part: string, start: number): boolean => {
    if (start + part.length > known.length) return false;
    for (let at = 0; at < part.length; at++) if (part[at] !== '?' && part[at] !== known[start + at]) return false;
    return true;
  };

  const [first = '', ...rest] = pattern.split(/([*+])/);
  if (!fits(first, 0)) return false;
  let from = first.length;
  for (let index = 0; index < rest.length; index += 2) {
    const [stride, part] = [rest[index] === '+' ? 8 : 1, rest[index + 1] ?? ''];
    if (index === rest.length - 2) {
      const start = known.length - part.length;
      return start >= from && (isCut ? part === '' : (start - from) % stride === 0 && fits(part, start));
    }
    while (from <= known.length && !fits(part, from)) from += stride;
    from += part.length;
  }
  return !isCut && from === known.length;
}

/** Binaries agree bit by bit, whatever segments they are written in. */
export const binary: Rule = (written, real) =>
  written.kind === 'bits' ? real.kind === 'bits' && bitsAgree(written.pattern, real.pattern) : undefined;
