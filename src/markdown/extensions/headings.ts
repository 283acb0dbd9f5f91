import GithubSlugger from 'github-slugger';
import type { Heading as HeadingNode } from 'mdast';
import { exDocId } from '../../book/routes.ts';
import { extension } from '../context.ts';
import { anchor, eachParent, plainText } from '../nodes.ts';
import { titleOf, writtenTitle } from '../title.ts';

/** A page without a main heading gets its title as one. */
export const remarkTitle = extension((tree, context) => {
  if (writtenTitle(tree, context) === undefined)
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

/**
 * ExDoc makes other ids of headings than GitHub, and on a module's page starts them with `module-` or `name/2-`.
 * Links to those should work too.
 */
export const remarkExDocAnchors = extension((tree, { page, settings }) => {
  const headings: HeadingNode[] = [];
  const taken = new Set<string | undefined>();
  eachParent(tree, (parent) => {
    if (parent.type === 'heading') headings.push(parent);
    for (const child of parent.children)
      taken.add(child.type === 'anchor' ? child.id : (child.data as HeadingNode['data'])?.id);
  });

  const counts = new Map<string, number>();
  let owner: string | undefined = page.module ? 'module-' : '';
  for (const heading of headings) {
    const text = plainText(heading);
    if (page.module && heading.data?.classes?.includes('entry')) owner = `${heading.data.id}-`;
    else if (page.module && heading.depth === 2 && (owner !== 'module-' || text === settings.labels.summary))
      owner = undefined;
    else if (owner !== undefined && heading.depth > 1 && exDocId(text) && (page.module || !heading.data?.hasOwnId)) {
      const plain = owner + exDocId(text);
      const count = counts.get(plain) ?? 0;
      const id = count > 0 ? `${plain}-${count}` : plain;
      counts.set(plain, count + 1);
      if (!taken.has(id)) heading.children.push(anchor(id));
      taken.add(id);
    }
  }
});
