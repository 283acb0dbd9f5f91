import { posix } from 'node:path';
import type { Element, ElementContent, Properties } from 'hast';
import { filled } from '../../../book/filled.ts';
import type { Labels } from '../../../book/labels.ts';
import type { BlockView, Segment } from '../../../results.ts';
import { stateSlot } from '../../article.ts';
import type { Highlight } from './grammars.ts';
import { listingOf, plainSegments } from './listing.ts';
import { listingHtml } from './listing-html.ts';
import type { SpanOptions } from './spans.ts';

export const element = (
  tagName: string,
  properties: Properties,
  ...children: (ElementContent | string | false | undefined)[]
): Element => ({
  type: 'element',
  tagName,
  properties,
  children: children
    .filter((child) => child !== false && child !== undefined)
    .map((child) => (typeof child === 'string' ? { type: 'text', value: child } : child)),
});

/** Whether a block is one that a reader would expect to have been run. */
export const showsState = ({ language, declaration, fileName, segments }: BlockView): boolean =>
  !declaration &&
  (language === 'erlang' ||
    language === 'console' ||
    fileName !== undefined ||
    segments.some(({ role }) => role === 'prompt'));

const hasAnswers = ({ segments }: BlockView): boolean =>
  segments.some(({ role, text }) => role === 'output' || /%+\s*=>/.test(text));

/** Whether shiki's grammar highlights a block. Erlang has its own lexer, and a terminal session has only prompts. */
export const needsGrammar = ({ language, segments, hidden }: BlockView): boolean =>
  !hidden && language !== 'erlang' && segments.every(({ role }) => role === 'code');

/** One declaration. Its end matters as much as its start, so it wraps where code scrolls. */
const onlySpec = /^-(?:spec|callback|type|opaque|nominal)\b.*(?:\n .*)*\s*$/;

function downloadHref(segments: Segment[]): string {
  const file = segments
    .filter(({ role }) => role === 'code')
    .map(({ text }) => text)
    .join('');
  return `data:text/plain;charset=utf-8,${encodeURIComponent(`${Buffer.from(file).toString().trimEnd()}\n`)}`;
}

/** A code block with its caption, its state, its tools and, if it has infix, its plain Erlang. */
export function codeFigure(
  view: BlockView,
  grammar: Highlight | undefined,
  linkTo: SpanOptions['linkTo'],
  labels: Labels,
): ElementContent {
  const { line, language, segments, infix, declaration, title, fileName } = view;
  if (view.hidden) return { type: 'comment', value: stateSlot(line, true) };

  const options = language === 'erlang' ? { infix, declaration, linkTo } : undefined;
  const written = listingOf(segments, options);
  const plain = written.spans.some((span) => span.infix) ? plainSegments(segments) : undefined;
  const raw = (value: string): ElementContent => ({ type: 'raw', value });
  const listings = plain
    ? [raw(listingHtml(written, 'written')), raw(listingHtml(listingOf(plain, options), 'plain'))]
    : [grammar && needsGrammar(view) ? grammar(written.text) : raw(listingHtml(written))];
  if (declaration) return element('div', { className: ['declaration'] }, ...listings);

  const href = fileName && downloadHref(plain ?? segments);
  const caption = title ?? fileName;
  const tools = element(
    'div',
    { className: ['code-tools'] },
    showsState(view) && { type: 'comment', value: stateSlot(line, false) },
    view.varies && hasAnswers(view) && element('span', { className: ['varies'] }, labels.varies),
    plain &&
      element('button', { type: 'button', className: ['infix-switch'], ariaPressed: 'false' }, labels.plainErlang),
    fileName !== undefined &&
      element(
        'a',
        { download: posix.basename(fileName), href, ariaLabel: filled(labels.downloadFile, { file: fileName }) },
        labels.download,
      ),
    element('button', { type: 'button', className: ['copy'] }, labels.copy),
  );
  return element(
    'figure',
    { className: ['code', ...(language === 'erlang' && onlySpec.test(written.text) ? ['spec'] : [])] },
    caption !== undefined && element('figcaption', {}, caption),
    ...listings,
    tools,
  );
}
