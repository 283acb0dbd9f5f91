import { create } from '../dom.ts';
import { fold } from './rank.ts';

/** A text with each term in it marked. It is made of nodes, so that no text can pass for HTML. */
export function marked(text: string, terms: string[]): (Node | string)[] {
  const pattern = new RegExp(terms.map((term) => term.replace(/[^\w\s\u0080-\uffff]/g, '\\$&')).join('|'), 'g');
  let from = 0;
  const parts = [...fold(text).matchAll(pattern)].flatMap(({ index, 0: found }) => {
    const before = text.slice(from, index);
    from = index + found.length;
    return [before, create('mark', {}, text.slice(index, from))];
  });
  return [...parts, text.slice(from)];
}

/** The stretch of a text around the first place where the query, or else one of its terms, stands. */
export function snippet(text: string, terms: string[]): string {
  const folded = fold(text);
  const found = [terms.join(' '), ...terms].map((term) => folded.indexOf(term)).find((index) => index >= 0) ?? 0;
  const space = text.indexOf(' ', found - 50);
  const start = found <= 50 ? 0 : space >= 0 && space < found ? space + 1 : found - 20;
  return `${start > 0 ? '… ' : ''}${text.slice(start, start + 170)}${start + 170 < text.length ? ' …' : ''}`;
}
