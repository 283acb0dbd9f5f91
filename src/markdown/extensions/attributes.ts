import { slug } from 'github-slugger';
import type { Heading, Nodes, Parents, PhrasingContent } from 'mdast';
import { extension } from '../context.ts';
import { anchor, eachParent, plainText } from '../nodes.ts';

// ExDoc's attribute lists: `{: #id .class }` after a heading, an element or a paragraph, and `[](){: #id }` anywhere.

const attribute = String.raw`(?:[#.](?:\\.|[^\s}\\])+|[\w-]+=(?:"[^"]*"|[^\s}]+))`;
const list = String.raw`\{:\s*(${attribute}(?:\s+${attribute})*)\s*\}`;
const anyList = new RegExp(list);
const closingList = new RegExp(String.raw`${list}[\s#=-]*$`);
// mdBook, VitePress and Docusaurus leave out the colon. An id has no dot then, as `{#state.name}` is Erlang.
const bareAttribute = String.raw`[#.][\p{L}\p{N}_][\p{L}\p{N}_:/-]*`;
const closingBareList = new RegExp(
  String.raw`(?<![{#])\{\s*(${bareAttribute}(?:\s+(?:${bareAttribute}|[\w-]+=[^\s}]+))*)\s*\}[\s#=-]*$`,
  'u',
);

function read(attributes: string): { id: string | undefined; classes: string[] } {
  const words = (attributes.match(new RegExp(attribute, 'g')) ?? []).map((word) =>
    word.replace(/\\(.)/g, '$1').normalize(),
  );
  const marked = (mark: string): string[] => words.filter((word) => word.startsWith(mark)).map((word) => word.slice(1));
  return { id: marked('#')[0], classes: marked('.') };
}

const isEmptyLink = (node: Nodes | undefined): boolean =>
  node?.type === 'link' && node.url === '' && node.children.length === 0;

/** Reads the list from the source, where an id such as `__info__/1` has not become emphasis. */
function takeFromHeading(heading: Heading, source: string): void {
  const written = source.slice(heading.position?.start.offset, heading.position?.end.offset);
  const [, bare] = closingBareList.exec(written) ?? [];
  const attributes = bare ?? closingList.exec(written)?.[1];
  const mark = bare ? '{' : '{:';
  const at = heading.children.findLastIndex((child) => child.type === 'text' && child.value.includes(mark));
  const text = heading.children[at];
  if (!attributes || text?.type !== 'text') return;
  const gitHubId = slug(plainText(heading));
  text.value = text.value.slice(0, text.value.lastIndexOf(mark)).replace(/(?:\s+#+)?\s*$/, '');
  const isAnchor = text.value === '' && isEmptyLink(heading.children[at - 1]);
  const { id, classes } = read(attributes);
  heading.children.length = isAnchor ? at - 1 : at + 1;
  if (isAnchor && id) heading.children.push(anchor(id));
  else heading.data = { id, hasOwnId: id !== undefined, classes };
  // GitHub takes a bare list for more of the text, and links to the id that it makes of that must still work.
  if (bare && gitHubId !== id) heading.children.push(anchor(gitHubId));
}

function takeFromText(parent: Parents): void {
  if (!parent.children.some((child) => child.type === 'text' && child.value.includes('{:'))) return;
  const children: PhrasingContent[] = [];
  for (const child of parent.children as PhrasingContent[]) {
    if (child.type !== 'text') {
      children.push(child);
      continue;
    }
    const pieces = child.value.split(anyList);
    for (const [index, piece] of pieces.entries()) {
      const before = pieces[index - 1] ?? '';
      if (index % 2 === 0) {
        children.push({ ...child, value: piece });
        continue;
      }
      if (before.trim() === '' && isEmptyLink(children.at(-2))) children.length -= 2;
      const { id } = read(piece);
      // On a line of its own, the list is about the whole paragraph.
      if (id) children.splice(before.endsWith('\n') ? 0 : children.length, 0, anchor(id));
    }
  }
  (parent as { children: PhrasingContent[] }).children = children;
}

export const remarkAttributes = extension((tree, { body: source }) => {
  if (!/\{(?::| *[#.])/.test(source)) return;
  eachParent(tree, (parent) => {
    if (parent.type === 'heading') takeFromHeading(parent, source);
    takeFromText(parent);
  });
});
