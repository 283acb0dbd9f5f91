import type { Parents, PhrasingContent } from 'mdast';
import { extension } from '../context.ts';
import { eachParent, mapChildren } from '../nodes.ts';

// What authors write, and ExDoc or a browser lets pass, where CommonMark would show syntax or swallow text.

const needNoEndTag = new Set('br dd dt hr img input li p tbody td th thead tr wbr'.split(' '));

/** In `a <select> element` or `<Name>.mib`, the tag is a word. Taken as HTML, it would hide what follows. */
function keepLoneTagsAsText(parent: Parents, endTags: Set<string>): void {
  mapChildren(parent, (child) => {
    const name = child.type === 'html' ? /^<([a-z][\w-]*)>$/i.exec(child.value)?.[1]?.toLowerCase() : undefined;
    const isLone = name !== undefined && !needNoEndTag.has(name) && !endTags.has(name);
    return isLone && child.type === 'html' ? { ...child, type: 'text' } : child;
  });
}

/** `**Title[](){: #id } **` does not close in CommonMark, for the space after the anchor. */
function closeStrongAfterAnchor({ children }: { children: PhrasingContent[] }): void {
  const end = children.findIndex(
    (child, at) => child.type === 'text' && /^\s+\*\*/.test(child.value) && children[at - 1]?.type === 'anchor',
  );
  const start = children.findLastIndex((child, at) => at < end && child.type === 'text' && child.value.includes('**'));
  const [opening, closing] = [children[start], children[end]];
  if (opening?.type !== 'text' || closing?.type !== 'text') return;
  const at = opening.value.lastIndexOf('**');
  const inner = children.splice(start + 1, end - start - 1);
  children.splice(start + 1, 0, {
    type: 'strong',
    children: [{ type: 'text', value: opening.value.slice(at + 2) }, ...inner],
  });
  opening.value = opening.value.slice(0, at);
  closing.value = closing.value.replace(/^\s+\*\*/, '');
}

export const remarkLeniency = extension((tree, { body: source }) => {
  if (!/<|\{:/.test(source)) return;
  const endTags = new Set<string>();
  eachParent(tree, ({ children }) => {
    const raw = children.flatMap((child) => (child.type === 'html' ? [...child.value.matchAll(/<\/([\w-]+)/g)] : []));
    for (const [, name = ''] of raw) endTags.add(name.toLowerCase());
  });
  eachParent(tree, (parent) => {
    if (!['root', 'blockquote', 'listItem'].includes(parent.type)) keepLoneTagsAsText(parent, endTags);
    if (parent.type === 'paragraph') closeStrongAfterAnchor(parent);
  });
});
