import type { Nodes } from 'mdast';
import { warning } from '../../results.ts';
import { extension } from '../context.ts';
import { eachParent, mapChildren, type Tabs, tabsNode } from '../nodes.ts';

const isMark = (node: Nodes, name: string): boolean =>
  node.type === 'html' && new RegExp(`^\\s*<!--\\s*tabs-${name}\\s*-->\\s*$`).test(node.value);

/** ExDoc's tabs: `<!-- tabs-open -->`, a `###` heading for each, and `<!-- tabs-close -->`. */
export const remarkTabs = extension((tree, { body, placeOf, problems }) => {
  if (!body.includes('tabs-open')) return;
  eachParent(tree, (parent) => {
    if (!parent.children.some((child) => isMark(child, 'open'))) return;
    let open: { mark: Nodes; tabs: Tabs; tab?: Tabs } | undefined;
    mapChildren(parent, (child) => {
      if (isMark(child, 'open')) open = { mark: child, tabs: tabsNode('tabs') };
      else if (isMark(child, 'close')) open = undefined;
      if (!open) return child;

      const startsTab = child.type === 'heading' && child.depth === 3;
      if (startsTab) {
        open.tab = tabsNode('tab');
        open.tabs.children.push(open.tab);
      }
      if (!open.tab) return child;
      open.tab.children.push(child as Tabs['children'][number]);
      return startsTab && open.tabs.children.length === 1 ? open.tabs : [];
    });
    if (open)
      problems.push(warning(placeOf(open.mark), 'these tabs are never closed. End them with <!-- tabs-close -->.'));
  });
});
