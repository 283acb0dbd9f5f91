import type { Association, Nodes } from 'mdast';
import { originAt } from '../../book/page.ts';
import { extension } from '../context.ts';
import { eachParent } from '../nodes.ts';

/** Each entry of a module is written as a document of its own, so two may define the same link or footnote label. */
export const remarkScopedLabels = extension((tree, { page }) => {
  if (!page.module) return;
  const entryOf = ({ position }: Nodes): string | undefined => originAt(page, position?.start.line ?? 1)?.entry;
  const labelled: { node: Nodes & Association; key: string }[] = [];
  eachParent(tree, ({ children }) => {
    for (const node of children) {
      if ('identifier' in node)
        labelled.push({ node, key: `${node.type.startsWith('footnote')} ${entryOf(node)} ${node.identifier}` });
    }
  });
  const definitions = labelled.filter(({ node }) => node.type === 'definition' || node.type === 'footnoteDefinition');
  const seen = new Set<string>();
  const renamed = new Map<string, string>();
  for (const { node, key } of definitions) {
    if (seen.has(node.identifier)) renamed.set(key, `${node.identifier}-${renamed.size + 2}`);
    seen.add(node.identifier);
  }
  for (const { node, key } of labelled) {
    const identifier = renamed.get(key);
    if (identifier)
      Object.assign(node, { identifier, label: identifier }, 'referenceType' in node && { referenceType: 'full' });
  }
});
