import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import { listingOf, spanAttributes } from './listing.ts';
import type { Span } from './spans.ts';

const name = String.raw`(?:\??[\w@]+|'[^']+')`;
const loneOperator = new RegExp(String.raw`^(?:/${name}:${name}/|/(?=[a-z'])${name}/|\*(?=[a-z'])${name}\*)$`);

function spansOf(code: string): Span[] {
  if (loneOperator.test(code))
    return [{ start: 0, end: code.length, className: code.startsWith('*') ? 'infix monoid' : 'infix' }];
  if (!/\s[/*].*[/*]\s/.test(code)) return [];
  const { spans } = listingOf([{ role: 'code', text: code }], { infix: true });
  // Without the spaces, `src/erlang/lexer` would be infix too.
  const isSpaced = ({ start, end }: Span): boolean => /\s/.test(code.charAt(start - 1)) && /\s/.test(code.charAt(end));
  const marked = spans.filter(({ className }) => /^(?:infix|hole)/.test(className));
  return marked.every((span) => !span.infix || isSpaced(span)) ? marked : [];
}

/** A short word such as `-eval` or `-spec`, which a browser would break after its dash. */
export const isFlag = (code: string): boolean => /^-\S{1,24}$/.test(code);

export const spanElement = (span: Span, children: ElementContent[]): Element =>
  h(span.href ? 'a' : 'span', spanAttributes(span), children);

/** The content of a code span with its operators and holes marked, or undefined if it has none. */
export function highlightInline(code: string, isInLink: boolean): ElementContent[] | undefined {
  const spans = spansOf(code);
  if (spans.length === 0) return undefined;
  const text = (start: number, end?: number): ElementContent => ({ type: 'text', value: code.slice(start, end) });
  const marked = spans.flatMap((span, index) => [
    text(spans[index - 1]?.end ?? 0, span.start),
    spanElement(isInLink ? { ...span, infix: undefined } : span, [text(span.start, span.end)]),
  ]);
  return [...marked, text(spans.at(-1)?.end ?? 0)];
}
