import GithubSlugger from 'github-slugger';
import type { Heading as HeadingNode, Nodes, Root } from 'mdast';
import { toString as textOfNode } from 'mdast-util-to-string';
import type { Heading } from '../article.ts';
import { eachParent } from './nodes.ts';

export const plainText = (node: Nodes): string =>
  textOfNode(node, { includeHtml: false, includeImageAlt: false }).normalize().trim();

/** Gives each heading GitHub's id, unless the author chose one. Returns those outside tabs and quotes. */
export function applyHeadingIds(tree: Root): Heading[] {
  const slugger = new GithubSlugger();
  const all: HeadingNode[] = [];
  eachParent(tree, (node) => {
    if (node.type !== 'heading') return;
    all.push(node);
    if (node.data?.id !== undefined) slugger.occurrences[node.data.id] = 0;
  });

  for (const heading of all) {
    const id = heading.data?.id ?? (slugger.slug(plainText(heading)) || slugger.slug('section'));
    const classes = heading.data?.classes;
    heading.data = { ...heading.data, id, hProperties: { id, className: classes?.length ? classes : undefined } };
  }
  return tree.children.flatMap((node) =>
    node.type === 'heading' ? { depth: node.depth, id: node.data?.id ?? '', text: plainText(node) } : [],
  );
}
