import type { Blockquote, Paragraph } from 'mdast';
import { notice } from '../../results.ts';
import { extension } from '../context.ts';
import { eachParent } from '../nodes.ts';
import { dressAsAdmonition } from './admonitions.ts';

const tones = {
  note: 'info',
  info: 'info',
  tip: 'tip',
  important: 'neutral',
  warning: 'warning',
  caution: 'warning',
  danger: 'error',
};

/** VitePress's and Docusaurus's `::: tip Title`, which the parser has made a quote of. */
export const remarkContainers = extension((tree, { body, settings, placeOf, problems }) => {
  if (!body.includes(':::')) return;

  function dress(quote: Blockquote): void {
    if (!quote.data?.container) return;
    const { name, id, isOpen, isClosed } = quote.data.container;
    if (!isClosed)
      problems.push(notice(placeOf(quote), `this ::: ${name} is never closed. End it with a line of :::.`));
    const { children: written } = quote.children.shift() as Paragraph;
    if (name === 'code-group') {
      if (written.length > 0) quote.children.unshift({ type: 'paragraph', children: written });
      return;
    }
    const title = written.length > 0 ? written : [{ type: 'text' as const, value: settings.labels[name] }];
    if (name !== 'details') {
      dressAsAdmonition(quote, tones[name], title, id);
      return;
    }
    const children = [{ type: 'strong' as const, children: title }];
    quote.children.unshift({ type: 'paragraph', children, data: { hName: 'summary' } });
    quote.data = { hName: 'details', hProperties: { id, className: ['admonition'], open: isOpen } };
  }

  eachParent(tree, (parent) => parent.type === 'blockquote' && dress(parent));
});
