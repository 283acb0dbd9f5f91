// `::: tip Title` and `:::`, each masked as a heading, which likewise ends a paragraph, a list or a table.
import type { Blockquote, Heading, Nodes, Parents, Root } from 'mdast';
import { findNode } from '../../gfm.ts';
import { type ContainerName, containerNames } from '../nodes.ts';
import type { Mask, MaskedSyntax } from './masked-syntax.ts';

interface Colons extends Mask {
  /** None on a line that closes a container. */
  name: string | undefined;
  attributes: string;
  /** Whether it opens a container of erlbook's, and not one that is unknown or a plugin's. */
  isOurs: boolean;
}

const line = /:{3,}(?<=^(?:[ \t>]|[-+*] |\d{1,9}[.)] )*:{3,})(?!:)([ \t]*)(.*?)[ \t]*$/gm;
// VitePress has the title after a space, and Docusaurus in brackets.
const opening = /^([\w-]+)(?:\[(.*)\]|[ \t]+(.*?))??[ \t]*(?:\{([ \t]*(?:[#.][\w-]+[ \t]*|open[ \t]*)+)\})?$/d;

function find(text: string, hasDirectives: boolean): Colons[] {
  if (!text.includes(':::')) return [];
  return [...text.matchAll(line)].map(({ 0: whole, 1: space, 2: rest = '', index: offset }) => {
    const parts = opening.exec(rest);
    const name = rest === '' ? undefined : (parts?.[1]?.toLowerCase() ?? rest);
    const isDirective = hasDirectives && space === '' && parts?.[3] === undefined;
    const isOurs = containerNames.some((known) => known === name) && !isDirective;
    const [from, to] = parts?.indices?.[2] ?? parts?.indices?.[3] ?? [0, 0];
    const heading = '#'.padEnd(whole.indexOf(rest) + from) + rest.slice(from, to);
    return { offset, text: heading.padEnd(whole.length), name, attributes: parts?.[4] ?? '', isOurs };
  });
}

interface Container {
  opener: Colons;
  closer?: Colons;
}

/** Pairs the marks. A closing one may stand deeper than its opening one, as a formatter indents it under a list. */
function containersIn(tree: Root, masks: Colons[]): Container[] {
  const byOffset = new Map(masks.map((mask) => [mask.offset, mask]));
  const all: Container[] = [];
  const open: { container: Container; depth: number }[] = [];
  findNode(tree, ({ type, position }, depth) => {
    while (depth < (open.at(-1)?.depth ?? 0)) open.pop();
    const mask = type === 'heading' ? byOffset.get(position?.start.offset ?? -1) : undefined;
    if (mask?.name) {
      const container = { opener: mask };
      all.push(container);
      open.push({ container, depth });
    } else if (mask) {
      Object.assign(open.pop()?.container ?? {}, { closer: mask });
    }
    return false;
  });
  return all.filter(({ opener }) => opener.isOurs);
}

function quoteOf({ opener, closer }: Container, { children, position }: Heading): Blockquote {
  const container = {
    name: opener.name as ContainerName,
    id: /#([\w-]+)/.exec(opener.attributes)?.[1],
    isOpen: /(?:^|\s)open\b/.test(opener.attributes),
    isClosed: closer !== undefined,
  };
  return { type: 'blockquote', children: [{ type: 'paragraph', children }], position, data: { container } };
}

function unmask(tree: Root, masks: Colons[]): void {
  const containers = containersIn(tree, masks);
  const opened = new Map(containers.map((container) => [container.opener.offset, container]));
  const closers = new Set(containers.map(({ closer }) => closer?.offset));

  function nest(parent: Parents): void {
    const children: Nodes[] = [];
    const open: { children: Nodes[]; end: number }[] = [];
    for (const child of parent.children) {
      const offset = child.position?.start.offset ?? -1;
      while (offset > (open.at(-1)?.end ?? offset)) open.pop();
      const siblings = open.at(-1)?.children ?? children;
      const container = opened.get(offset);
      if (child.type === 'heading' && container) {
        const quote = quoteOf(container, child);
        siblings.push(quote);
        open.push({ children: quote.children, end: container.closer?.offset ?? Number.POSITIVE_INFINITY });
      } else if (!(child.type === 'heading' && closers.has(offset))) {
        siblings.push(child);
        if ('children' in child) nest(child);
      }
    }
    (parent as { children: Nodes[] }).children = children;
  }
  nest(tree);
}

/** A container becomes a quote whose first paragraph is its title. With remark-directive, `:::name` is left to that. */
export const colons = (hasDirectives: boolean): MaskedSyntax<Colons> => ({
  find: (text) => find(text, hasDirectives),
  confirm(tree, masks) {
    const paired = new Set(containersIn(tree, masks).flatMap(({ opener, closer }) => [opener, closer]));
    return masks.filter((mask) => paired.has(mask));
  },
  unmask,
});
