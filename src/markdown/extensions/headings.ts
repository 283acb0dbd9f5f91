import GithubSlugger from 'github-slugger';
import type { Heading as HeadingNode } from 'mdast';
import { extension } from '../context.ts';
import { anchor, eachParent, plainText } from '../nodes.ts';
import { titleOf, writtenTitle } from '../title.ts';

/** A page without a main heading gets its title as one. */
export const remarkTitle = extension((tree, context) => {
  if (writtenTitle(tree) === undefined)
    tree.children.unshift({ type: 'heading', depth: 1, children: [{ type: 'text', value: titleOf(tree, context) }] });
});

/** Gives each heading GitHub's id, unless the author chose one. */
export const remarkHeadingIds = extension((tree) => {
  const slugger = new GithubSlugger();
  const all: HeadingNode[] = [];
  eachParent(tree, (node) => {
    if (node.type !== 'heading') return;
    all.push(node);
    const fromPlugin = node.data?.hProperties?.id;
    if (typeof fromPlugin === 'string') node.data = { ...node.data, id: fromPlugin };
    if (node.data?.id !== undefined) slugger.occurrences[node.data.id] = 0;
  });

  for (const heading of all) {
    const id = heading.data?.id ?? (slugger.slug(plainText(heading)) || slugger.slug('section'));
    const classes = heading.data?.classes;
    heading.data = {
      ...heading.data,
      id,
      hProperties: { id, className: classes?.length ? classes : undefined, ...heading.data?.hProperties },
    };
  }
});

/** On a module's page, ExDoc calls a heading `#module-examples` or `#name/2-examples`. Those links should work too. */
export const remarkExDocAnchors = extension((tree, { page }) => {
  if (!page.module) return;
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
});
