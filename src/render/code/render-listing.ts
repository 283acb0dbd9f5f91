import type { Element, ElementContent, Properties } from 'hast';
import {
  type CodeToHastRenderOptions,
  type ShikiTransformer,
  type ShikiTransformerContextSource,
  type ThemedToken,
  tokensToHast,
} from 'shiki/core';
import type { Listing } from './listing.ts';
import type { Span } from './spans.ts';

interface MarkedToken extends ThemedToken {
  span?: Span;
}

function tokensOf({ text, spans }: Listing): MarkedToken[][] {
  const lines: MarkedToken[][] = [[]];
  let at = 0;
  const add = (end: number, span?: Span): void => {
    for (const [index, content] of text.slice(at, end).split('\n').entries()) {
      if (index > 0) lines.push([]);
      if (content !== '') lines.at(-1)?.push({ content, offset: at, span });
    }
    at = end;
  };
  for (const span of spans) {
    add(span.start);
    add(span.end, span);
  }
  add(text.length);
  return lines;
}

export function spanElement({ className, href, infix }: Span, children: ElementContent[]): Element {
  const properties: Properties = { className: className.split(' ') };
  // Tab stops at operators, which have something to tell, but not at every call.
  if (href) Object.assign(properties, { href, tabIndex: infix ? undefined : -1 });
  if (infix) {
    const operands = [infix.left, infix.right].map(({ start, end }) => `${start}-${end}`).join(' ');
    Object.assign(properties, { tabIndex: href ? undefined : 0, dataCall: infix.call, dataOperands: operands });
  }
  return { type: 'element', tagName: href ? 'a' : 'span', properties, children };
}

/** Renders tokens from erlbook's lexer with shiki, so that every language comes out in one shape and one palette. */
export function renderListing(listing: Listing, ...classes: string[]): Element {
  const lines = listing.text.split('\n');
  let isException = false;
  const marks: ShikiTransformer = {
    span: (node, _line, _column, _parent, { span }: MarkedToken) =>
      span ? spanElement(span, node.children) : (node.children[0] as Element),
    line: (node, line) => {
      const role = listing.roles[line - 1] ?? 'code';
      isException = role === 'output' && (isException || /^\*\*? /.test(lines[line - 1] ?? ''));
      node.properties = {
        className: ['line', ...(role === 'code' ? [] : [role]), ...(isException ? ['exception'] : [])],
      };
    },
    pre: (node) => {
      node.properties = { className: ['shiki', ...classes], tabIndex: 0 };
    },
  };
  const options = { transformers: [marks], rootStyle: false } as CodeToHastRenderOptions;
  return tokensToHast(tokensOf(listing), options, {} as ShikiTransformerContextSource).children[0] as Element;
}
