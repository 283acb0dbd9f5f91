import type { Nodes } from 'mdast';
import { extension } from '../context.ts';
import { eachParent, mapChildren } from '../nodes.ts';

const isComment = (node: Nodes): boolean =>
  node.type === 'html' && node.value.replace(/<!--.*?-->/gs, '').trim() === '';

/** Comments are for authors, and are not published. */
export const remarkDropComments = extension((tree) =>
  eachParent(tree, (parent) => {
    if (parent.children.some(isComment)) mapChildren(parent, (child) => (isComment(child) ? [] : child));
  }),
);
