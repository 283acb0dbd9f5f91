import { codeTokens } from '../erlang/lexer.ts';
import type { Block, EmptyPrompt, Part, Prompt, Start } from './block.ts';
import { type PlacedPart, partsInShells } from './shells.ts';

/** `-sname NAME` or `-name NAME` among the flags of `erl`. */
export const nameFlag = /(?<=^|\s)(-s?name)\s+['"]?([^\s'"]+)['"]?/;

export const isPrompt = (part: Part | undefined): part is Prompt | EmptyPrompt =>
  part?.kind === 'prompt' || part?.kind === 'empty-prompt';

const nodeOfPrompt = (part: Part | undefined): string | undefined =>
  isPrompt(part) && !part.excuse ? part.node : undefined;

/** The atoms with an `@` in what a prompt types. */
export const mentionedBy = (part: Part): string[] =>
  part.kind === 'prompt' && part.input.includes('@')
    ? codeTokens(part.input).flatMap(({ kind, text }) => (kind === 'atom' ? text.replace(/^'(.*)'$/, '$1') : []))
    : [];

/** The node that `-sname a` means. The host is that of the next prompt of such a node, or else of the next mention. */
function fullName(name: string, later: PlacedPart[]): string | undefined {
  const isMeant = (node: string | undefined): boolean => node === name || Boolean(node?.startsWith(`${name}@`));
  const mentioned = ({ block, part }: PlacedPart): string[] =>
    part.kind === 'prompt' && !part.excuse ? [...(block.markers.nodes ?? []), ...mentionedBy(part)] : [];
  return (
    later.map(({ part }) => nodeOfPrompt(part)).find(isMeant) ??
    later.flatMap(mentioned).find((node) => node.includes('@') && isMeant(node))
  );
}

/** The node that an `$ erl` line starts, and whether the plain prompts below it are typed there. */
function startedBy(start: Start, block: Block, later: PlacedPart[]): { node?: string; hasPlainPrompts: boolean } {
  const next = later[0]?.block === block ? later[0].part : undefined;
  const name = nameFlag.exec(start.input)?.[2];
  if (name === undefined) return { node: start.input === '' ? undefined : nodeOfPrompt(next), hasPlainPrompts: false };
  const hasPlainPrompts = next?.kind === 'prompt' && !next.node;
  const isExample = hasPlainPrompts || start.expected.length > 0;
  return { node: fullName(name, later) ?? (isExample ? name : undefined), hasPlainPrompts };
}

const startsDistribution = (part: Part | undefined): boolean =>
  part?.kind === 'prompt' && !part.node && /\bnet_kernel\s*:\s*start\b/.test(part.input);

/** The named node of each part that runs on one. It has no host where the page never shows that. */
export function nodesOfParts(blocks: Block[]): Map<Part, string> {
  const nodes = new Map<Part, string>();
  const placed = partsInShells(blocks.filter(({ excuse, markers }) => !excuse && !markers.ignore));
  const adopt = (shell: number | undefined, node: string): void => {
    for (const other of placed) if (other.shell === shell && other.part.kind === 'prompt') nodes.set(other.part, node);
  };
  for (const [index, { block, part, shell }] of placed.entries()) {
    const typedOn = nodeOfPrompt(part);
    if (typedOn) {
      // After net_kernel:start/2, the same shell has another prompt.
      const before = placed[index - 1];
      const goesOn = startsDistribution(before?.part) && isPrompt(part) && part.number !== 1;
      if (goesOn && ![...nodes.values()].includes(typedOn)) adopt(before?.shell, typedOn);
      nodes.set(part, typedOn);
    } else if (part.kind === 'start') {
      const { node, hasPlainPrompts } = startedBy(part, block, placed.slice(index + 1));
      if (node) nodes.set(part, node);
      if (node && hasPlainPrompts) adopt(shell, node);
    }
  }
  return nodes;
}

/** Whether a page has nodes: some with prompts, or one that a command starts without `console run`. */
export const hasNodes = (blocks: Block[]): boolean =>
  nodesOfParts(blocks).size > 0 ||
  blocks.some(
    ({ parts, markers, excuse }) =>
      !excuse &&
      parts.some((part) => part.kind === 'command' && (markers.nodes || (!markers.run && nameFlag.test(part.input)))),
  );
