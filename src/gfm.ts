// GitHub's Markdown to mdast. satteri is native code and many times faster than remark, whose tree it gives.
import { createRequire } from 'node:module';
import type { Nodes, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { type Data, unified } from 'unified';

/** What remark plugins have added to the syntax. */
export type Syntax = Pick<Data, 'micromarkExtensions' | 'fromMarkdownExtensions'>;

/** satteri's own types would add its kinds of node to every tree. */
interface Satteri {
  markdownToMdast: (text: string, options: object) => Root;
}

/** False on a system for which satteri has no binary. */
let satteri: Satteri | false | undefined;

function loadSatteri(): Satteri | false {
  try {
    return createRequire(import.meta.url)('satteri');
  } catch {
    return false;
  }
}

/** The first node, in reading order, that passes a test. It takes no stack, as the tree may be absurdly deep. */
export function findNode(tree: Root, test: (node: Nodes, depth: number) => boolean): Nodes | undefined {
  const waiting: [Nodes, number][] = [[tree, 0]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, depth] = next;
    if (test(node, depth)) return node;
    if ('children' in node) for (const child of node.children.toReversed()) waiting.push([child, depth + 1]);
  }
  return undefined;
}

/** satteri cannot be told that `~p and ~s` is no strikethrough. */
const strikesWithOneTilde = (tree: Root, text: string): boolean =>
  text.includes('~') &&
  findNode(tree, ({ type, position }) => type === 'delete' && !text.startsWith('~~', position?.start.offset)) !==
    undefined;

export function parseWithSatteri(text: string): Root | undefined {
  satteri ??= loadSatteri();
  if (!satteri) return undefined;
  const tree = satteri.markdownToMdast(text, { features: { gfm: true, frontmatter: false } });
  return strikesWithOneTilde(tree, text) ? undefined : tree;
}

export const parseWithRemark = (text: string, syntax: Syntax = {}): Root =>
  unified()
    .data('micromarkExtensions', [...(syntax.micromarkExtensions ?? [])])
    .data('fromMarkdownExtensions', [...(syntax.fromMarkdownExtensions ?? [])])
    .use(remarkParse)
    .use(remarkGfm, { singleTilde: false })
    .parse(text);

export function parseGfm(text: string, syntax: Syntax = {}): Root {
  const isExtended = [syntax.micromarkExtensions, syntax.fromMarkdownExtensions].some((list) => list?.length);
  return (!isExtended && parseWithSatteri(text)) || parseWithRemark(text, syntax);
}
