import { listingOf } from '../code/listing.ts';
import { escapeHtml } from './site.ts';

/** A whole source file, with an id on each line. It is written as text, as such files can be very long. */
export function sourceListing(source: string): string {
  const { text, spans } = listingOf([{ role: 'code', text: source.trimEnd() }], { infix: false });
  const marked = spans.map(({ start, end, className }, index) => {
    const lines = escapeHtml(text.slice(start, end)).split('\n');
    return (
      escapeHtml(text.slice(spans[index - 1]?.end ?? 0, start)) +
      lines.map((line) => `<span class="${className}">${line}</span>`).join('\n')
    );
  });
  const lines = (marked.join('') + escapeHtml(text.slice(spans.at(-1)?.end ?? 0))).split('\n');
  return `<pre class="shiki source" tabindex="0"><code>${lines.map((line, index) => `<span class="line" id="L${index + 1}">${line}</span>`).join('\n')}</code></pre>`;
}
