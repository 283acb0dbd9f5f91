import { attributeName, splitForms } from './forms.ts';
import type { Range } from './lexer.ts';
import { atomName } from './literals.ts';

const option = ['{', 'parse_transform', ',', 'infix', '}'];

/** Where a module turns infix on: a whole `-compile` attribute, or one option of several with its comma. */
export function findOptIn(source: string): Range | undefined {
  if (!source.includes('parse_transform')) return undefined;
  for (const form of splitForms(source).filter((each) => attributeName(each) === 'compile')) {
    const { tokens } = form;
    const words = tokens.map(({ text }) => atomName(text));
    const first = words.findIndex((_, index) => option.every((word, offset) => words[index + offset] === word));
    if (first < 0) continue;
    const after = first + option.length;
    const between = (start = form.start, end = form.end): Range => ({ start, end });
    if (words[after] === ',') return between(tokens[first]?.start, tokens[after + 1]?.start);
    return words[first - 1] === ',' ? between(tokens[first - 1]?.start, tokens[after - 1]?.end) : between();
  }
  return undefined;
}

/** A module without its request for infix. Every line keeps its number. */
export function withoutOptIn(source: string): string {
  const { start = 0, end = 0 } = findOptIn(source) ?? {};
  return source.slice(0, start) + source.slice(start, end).replace(/[^\n]/g, '') + source.slice(end);
}
