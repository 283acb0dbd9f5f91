import type { Blockquote, Code, Nodes } from 'mdast';
import { extension } from '../context.ts';
import { eachParent, mapChildren, type Tabs, tabsNode } from '../nodes.ts';

const labelOf = ({ lang, meta }: Code): string => /\[(.+)\]/.exec(`${lang} ${meta}`)?.[1] ?? lang ?? 'text';

/** Each block that is shown starts a tab. Any other text stays with the block above it. */
function asTabs({ children }: Blockquote, isShown: (code: Code) => boolean): Nodes[] {
  const [before, tabs]: [Tabs['children'], Tabs[]] = [[], []];
  for (const child of children) {
    if (child.type === 'code' && isShown(child)) {
      const title = { type: 'strong' as const, children: [{ type: 'text' as const, value: labelOf(child) }] };
      tabs.push(tabsNode('tab', [{ type: 'paragraph', children: [title] }]));
    }
    (tabs.at(-1)?.children ?? before).push(child);
  }
  return tabs.length > 0 ? [...before, tabsNode('tabs', tabs)] : before;
}

/** VitePress's `::: code-group`, in which a fence gives the title of its tab in brackets. */
export const remarkCodeGroups = extension((tree, { body, blocks }) => {
  if (!/code-group/i.test(body)) return;
  const isShown = ({ position }: Code): boolean =>
    !blocks.some(({ line, hidden }) => hidden && line === position?.start.line);
  eachParent(tree, (parent) =>
    mapChildren(parent, (child) =>
      child.type === 'blockquote' && child.data?.container?.name === 'code-group' ? asTabs(child, isShown) : child,
    ),
  );
});
