import { isString, type Term } from './term.ts';

// People write `[1,2,3...]` for `[1,2,3,...]`, and `"ab" ...` for `"ab"...`.

function numberAt(text: string, start: number): Term {
  const place = { text, start, end: start + text.length };
  return text.includes('.')
    ? { ...place, kind: 'float', value: String(Number(text)) }
    : { ...place, kind: 'integer', value: String(BigInt(text)) };
}

const dotsAt = (start: number): Term => ({ kind: 'more', least: 1, text: '...', start, end: start + 3 });

/** The elements that a number, an atom or a string with a `...` would be, had it a comma before the dots. */
export function withDotsApart(term: Term): Term[] | undefined {
  const { start, end, text } = term;
  if (term.kind === 'digits') {
    const [, first, last] = /^(-?\d+(?:\.\d+)?)\.\.\.(\d*)$/.exec(term.value) ?? [];
    if (!first) return undefined;
    const head = [numberAt(first, start), dotsAt(start + first.length)];
    return last ? [...head, numberAt(last, end - last.length)] : head;
  }
  if (!text.endsWith('...')) return undefined;
  const uncut = { start, end: end - 3, text: text.slice(0, -3) };
  if (term.kind === 'atomStart') return [{ ...uncut, kind: 'atom', value: term.value }, dotsAt(uncut.end)];
  if (term.kind !== 'list' || !isString(term) || term.items.at(-1)?.kind !== 'more') return undefined;
  return [{ ...uncut, kind: 'list', items: term.items.slice(0, -1) }, dotsAt(uncut.end)];
}

/** A string or a number and the `...` that follows it after a space, as one that is cut short. */
export function withDotsJoined(
  term: Term | undefined,
  dots: Term | undefined,
  around: Pick<Term, 'text' | 'start'>,
): Term | undefined {
  if (!term || dots?.kind !== 'more') return undefined;
  const space = around.text.slice(term.end - around.start, dots.start - around.start);
  if (!/^[ \t]+$/.test(space)) return undefined;
  const place = { start: term.start, end: dots.end, text: term.text + space + dots.text };
  if (term.kind === 'list' && isString(term))
    return { ...place, kind: 'list', items: [...term.items, dotsAt(dots.start)] };
  if ((term.kind !== 'integer' && term.kind !== 'float') || !/^-?[\d.]+$/.test(term.text)) return undefined;
  return { ...place, kind: 'digits', of: term.kind, value: `${term.text}...` };
}
