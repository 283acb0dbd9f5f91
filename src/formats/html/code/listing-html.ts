import { escapeHtml } from '../../../escape.ts';
import { type Listing, lineClasses, spanAttributes } from './listing.ts';
import type { Span } from './spans.ts';

const escapeText = (text: string): string =>
  /[&<]/.test(text) ? text.replaceAll('&', '&#38;').replaceAll('<', '&#60;') : text;

function spanHtml(span: Span, text: string): string {
  if (!span.href && !span.infix) return `<span class="${span.className}">${text}</span>`;
  const attributes = Object.entries(spanAttributes(span)).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  return span.href ? `<a${attributes.join('')}>${text}</a>` : `<span${attributes.join('')}>${text}</span>`;
}

/**
 * A listing in shiki's markup, written straight as text. A node for each token would slow the build.
 * A test holds it equal to what shiki makes of the same tokens for the rehype plugin.
 */
export function listingHtml(listing: Listing, className = '', isNumbered = false): string {
  const { text, spans } = listing;
  let [html, at] = ['', 0];
  for (const span of spans) {
    const inner = escapeText(text.slice(span.start, span.end));
    html += escapeText(text.slice(at, span.start));
    html += inner.includes('\n')
      ? inner
          .split('\n')
          .map((line) => line && spanHtml(span, line))
          .join('\n')
      : inner && spanHtml(span, inner);
    at = span.end;
  }
  const classes = lineClasses(listing);
  const lines = (html + escapeText(text.slice(at)))
    .split('\n')
    .map((line, index) => `<span class="${classes[index]}"${isNumbered ? ` id="L${index + 1}"` : ''}>${line}</span>`);
  return `<pre class="${`shiki ${className}`.trim()}" tabindex="0"><code>${lines.join('\n')}</code></pre>`;
}
