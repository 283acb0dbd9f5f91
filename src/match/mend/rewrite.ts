import type { Range } from '../../erlang/lexer.ts';
import type { Term } from '../../erlang/term.ts';

/** An element of mended brackets, with the written one that it was and the real one that it stands for. */
export interface Element {
  text: string;
  was?: Range | undefined;
  becomes?: Range;
}

const between = (term: Term, start: number, end: number): string =>
  term.text.slice(start - term.start, end - term.start);

/** The text of a written term with other elements in the place of `old`. What stood between those that stay is kept. */
export function rewrite(written: Term, old: Range[], elements: Element[], real: Term): string {
  const separators = new Map(
    old.slice(1).map((next, at) => [old[at], between(written, old[at]?.end ?? 0, next.start)]),
  );
  const usual = [...separators.values()].find((text) => /^,\s*$/.test(text)) ?? ', ';
  const separator = (element: Element, next: Element): string => {
    const own = element.was && separators.get(element.was);
    if (written.kind !== 'phrase') return own && (own.includes(',') || next.was) && !own.includes('|') ? own : usual;
    if (
      own !== undefined &&
      next.was?.start === (element.was?.end ?? 0) + own.length &&
      !/^\w+$/.test(element.text.slice(-1) + own + next.text[0])
    )
      return own;
    return element.becomes && next.becomes ? between(real, element.becomes.end, next.becomes.start) : ' ';
  };
  const body = elements.map((element, at) => {
    const next = elements[at + 1];
    return next ? element.text + separator(element, next) : element.text;
  });
  const [start = written.end - 1, end = start] = [old[0]?.start, old.at(-1)?.end];
  return between(written, written.start, start) + body.join('') + between(written, end, written.end);
}
