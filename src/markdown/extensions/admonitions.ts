import type { Blockquote, Paragraph, PhrasingContent } from 'mdast';
import type { Labels } from '../../book/labels.ts';
import { extension } from '../context.ts';
import { eachParent } from '../nodes.ts';

const exDocKinds = ['warning', 'error', 'info', 'tip', 'neutral'];

const gitHubKinds = {
  note: 'info',
  tip: 'tip',
  important: 'neutral',
  warning: 'warning',
  caution: 'error',
};

export function dressAsAdmonition(quote: Blockquote, kind: string, title: PhrasingContent[], id?: string): void {
  const heading: Paragraph = {
    type: 'paragraph',
    children: [{ type: 'strong', children: title }],
    data: { hProperties: { className: ['admonition-title'] } },
  };
  quote.children.unshift(heading);
  quote.data = { hName: 'div', hProperties: { id, className: ['admonition', kind], role: 'note' } };
}

/** `> #### Title {: .warning}` */
function fromExDoc(quote: Blockquote): void {
  const [first] = quote.children;
  const kind = first?.type === 'heading' && first.data?.classes?.find((name) => exDocKinds.includes(name));
  if (!kind) return;
  quote.children.shift();
  dressAsAdmonition(quote, kind, first.children, first.data?.id);
}

/** `> [!NOTE]` */
function fromGitHub(quote: Blockquote, labels: Labels): void {
  const [first] = quote.children;
  if (first?.type !== 'paragraph' || first.children[0]?.type !== 'text') return;
  const text = first.children[0];
  const [mark, name = ''] = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i.exec(text.value) ?? [];
  if (!mark) return;
  text.value = text.value.slice(mark.length);
  if (text.value === '') first.children.splice(0, first.children[1]?.type === 'break' ? 2 : 1);
  if (first.children.length === 0) quote.children.shift();
  const lower = name.toLowerCase() as keyof typeof gitHubKinds;
  dressAsAdmonition(quote, gitHubKinds[lower], [{ type: 'text', value: labels[lower] }]);
}

export const remarkAdmonitions = extension((tree, { settings }) => {
  eachParent(tree, (parent) => {
    if (parent.type !== 'blockquote') return;
    fromExDoc(parent);
    fromGitHub(parent, settings.labels);
  });
});
