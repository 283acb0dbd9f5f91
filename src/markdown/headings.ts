import GithubSlugger from 'github-slugger';
import type { Heading as HeadingNode, Nodes, Root } from 'mdast';
import { toString as textOfNode } from 'mdast-util-to-string';
import type { Heading } from '../formats/article.ts';
import { anchor, eachParent } from './nodes.ts';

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

/** On a module's page, ExDoc calls a heading `#module-examples` or `#name/2-examples`. Those links should work too. */
export function addExDocAnchors(tree: Root): void {
  const taken = new Set<string>();
  let owner: string | undefined = 'module';
  for (const node of tree.children) {
    if (node.type !== 'heading' || node.depth === 1) continue;
    if (node.data?.classes?.includes('entry')) owner = node.data.id;
    else if (node.depth === 2 && (owner !== 'module' || plainText(node) === 'Summary')) owner = undefined;
    else if (owner) {
      const id = `${owner}-${plainText(node)
        .toLowerCase()
        .replace(/[^\p{L}\d_]+/gu, '-')
        .replace(/^-|-$/g, '')}`;
      if (!taken.has(id)) node.children.push(anchor(id));
      taken.add(id);
    }
  }
}
