// Where documentation needs something other than what hast-util-to-mdast makes of an element.
import type { Element } from 'hast';
import { defaultHandlers, type Handle, type State } from 'hast-util-to-mdast';
import { h } from 'hastscript';
import type { BlockContent, Html, List, ListItem, PhrasingContent, RootContent } from 'mdast';
import { codeBlock } from './code.ts';
import { destinationOf } from './links.ts';
import { isBlock } from './prepare.ts';
import { table } from './tables.ts';

const flow = (state: State, node: Element): BlockContent[] => state.toFlow(state.all(node)) as BlockContent[];

/** `hName` tells the converter that the tag belongs to running text. */
const inlineHtml = (value: string): Html => ({ type: 'html', value, data: { hName: 'span' } });

const keptTag: Handle = (state, node) => [
  inlineHtml(`<${node.tagName}>`),
  ...state.all(node),
  inlineHtml(`</${node.tagName}>`),
];

function anchorOf({ properties: { id, name = id } }: Element): Html[] {
  return name ? [inlineHtml(`<a id="${String(name).replace(/["<&\s]/g, '_')}"></a>`)] : [];
}

const link: Handle = (state, node) => {
  const url = destinationOf(node);
  const children = state.all(node) as PhrasingContent[];
  const isLink = url !== undefined && children.length > 0;
  return [
    ...anchorOf(node),
    ...(isLink ? [{ type: 'link', url, children, position: node.position } as const] : children),
  ];
};

const heading: Handle = (state, node) => {
  const converted = defaultHandlers.h1(state, node);
  return { ...converted, children: [...converted.children, ...anchorOf(node)] };
};

/** What stands between the items goes to the item above it, or above the list. */
function list(state: State, node: Element, itemTag: string): RootContent[] {
  const [above = [], ...items] = node.children.reduce<Element['children'][]>(
    (groups, child) => {
      if (child.type === 'element' && child.tagName === itemTag) groups.push([]);
      groups.at(-1)?.push(child);
      return groups;
    },
    [[]],
  );
  const children = items
    .map((item): ListItem => ({ type: 'listItem', children: flow(state, h('div', item)) }))
    .filter((item) => item.children.length > 0);
  const spread = children.some((item) => item.children.length > 1);
  const ordered = node.tagName === 'ol';
  const own: List = { type: 'list', ordered, start: Number(node.properties.start) || 1, spread, children };
  return [...flow(state, h('div', above)), ...(children.length > 0 ? [own] : [])];
}

const admonitions = new Map([
  ['note', ['Note', 'info']],
  ['warning', ['Warning', 'warning']],
  ['change', ['Change', 'info']],
  ['do', ['Do', 'tip']],
  ['dont', ['Do not', 'error']],
]);

const division: Handle = (state, node) => {
  const [title, kind] = admonitions.get(String(node.properties.className)) ?? [];
  if (!title) return flow(state, node);
  const head: Html = { type: 'html', value: `#### ${title} {: .${kind}}`, position: node.position };
  return { type: 'blockquote', children: [head, ...flow(state, node)] };
};

export const handlers: Record<string, Handle> = {
  a: link,
  div: division,
  // An empty one is kept until the text around it has been made into paragraphs.
  p: (state, node) => (node.children.length > 0 ? flow(state, node) : { type: 'paragraph', children: [] }),
  pre: (_, node) => codeBlock(node),
  ul: (state, node) => list(state, node, 'li'),
  ol: (state, node) => list(state, node, 'li'),
  li: flow,
  // Markdown has no list of definitions, so each term is an item with its definition below.
  dl: (state, node) => list(state, node, 'dt'),
  dt: (state, node) => flow(state, node.children.some(isBlock) ? node : h('div', h('strong', node.children))),
  dd: flow,
  table,
  sub: keptTag,
  sup: keptTag,
  del: keptTag,
  s: keptTag,
  var: defaultHandlers.em,
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, heading])),
};
