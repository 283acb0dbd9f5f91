import type { Element } from 'hast';
import {
  type CodeToHastRenderOptions,
  type ShikiTransformer,
  type ShikiTransformerContextSource,
  type ThemedToken,
  tokensToHast,
} from 'shiki/core';
import { spanElement } from '../formats/html/code/inline.ts';
import { type Listing, lineClasses } from '../formats/html/code/listing.ts';
import type { Span } from '../formats/html/code/spans.ts';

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

/** Has shiki render the tokens of erlbook's lexer. */
export function listingHast(listing: Listing): Element {
  const classes = lineClasses(listing);
  const marks: ShikiTransformer = {
    span: (node, _line, _column, _parent, { span }: MarkedToken) =>
      span ? spanElement(span, node.children) : (node.children[0] as Element),
    line: (node, line) => {
      node.properties = { className: classes[line - 1]?.split(' ') };
    },
    pre: (node) => {
      node.properties = { className: ['shiki'], tabIndex: 0 };
    },
  };
  const options = { transformers: [marks], rootStyle: false } as CodeToHastRenderOptions;
  return tokensToHast(tokensOf(listing), options, {} as ShikiTransformerContextSource).children[0] as Element;
}
