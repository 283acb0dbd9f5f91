import { escapeHtml } from '../../escape.ts';

/** The link of a `{@link ...}` or a `@see`, as HTML. Where it leads is known only once the whole book is read. */
export function linkTo(written: string, label: string): string {
  const reference = written.trim().replace(/\s*([/:()])\s*/g, '$1');
  if (reference.startsWith('\\')) return label || `<code>${escapeHtml(reference)}</code>`;
  const text = label || `<code>${escapeHtml(reference.replace(/^\/\/(?:[^/]*\/)?/, ''))}</code>`;
  return `<a href="edoc:${escapeHtml(reference)}">${text}</a>`;
}
