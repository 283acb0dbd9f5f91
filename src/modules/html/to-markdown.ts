import type { ElementContent } from 'hast';
import { toMdast } from 'hast-util-to-mdast';
import type { Code, Nodes } from 'mdast';
import { gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { defaultHandlers, type Handle, type Options, toMarkdown } from 'mdast-util-to-markdown';
import { visit } from 'unist-util-visit';
import type { Place } from '../../results.ts';
import { type Line, trimLines } from '../model.ts';
import { handlers } from './handlers.ts';
import { prepare } from './prepare.ts';

type Source = { line: number | undefined; reserved?: string };

/** For each line that a block is written on, where in the HTML it comes from. */
function sourcesOf(node: Nodes): Source[] {
  if (node.type === 'code') return codeSources(node);
  if (node.type === 'table') return node.children.flatMap((row, index) => Array(index ? 1 : 2).fill(sourcesOf(row)[0]));
  const lines: (number | undefined)[] = [undefined];
  visit(node, (inner) => {
    if ('children' in inner) return;
    const line = inner.position?.start.line;
    const [first, ...rest] = inner.type === 'text' ? inner.value.split('\n') : ['leaf'];
    if (first) lines[lines.length - 1] ??= line;
    lines.push(...rest.map((_, index) => line && line + index + 1));
  });
  return lines.map((line) => ({ line }));
}

const codeSources = ({ position, data }: Code): Source[] => [
  { line: position?.start.line },
  ...(data?.htmlLines ?? []).map((line) => ({ line, reserved: data?.reserved })),
];

/** The writer keeps no positions, so each line of a block is followed by a NUL and its index in `sources`. */
function writerOptions(sources: Source[]): Options {
  const tables = gfmTableToMarkdown({ tablePipeAlign: false });
  const traced =
    (write: Handle): Handle =>
    (node, parent, state, info) => {
      const written: string = write(node, parent, state, info);
      if (state.stack.includes('phrasing')) return written;
      const own = sourcesOf(node);
      return written.replace(/$/gm, () => `\0${sources.push(own.shift() ?? { line: undefined }) - 1}`);
    };
  const { paragraph, heading, code, html } = defaultHandlers;
  return {
    bullet: '-',
    extensions: [tables],
    unsafe: [
      { character: '{', after: ':', inConstruct: 'phrasing' },
      { character: '~', inConstruct: 'phrasing', notInConstruct: ['autolink', 'destinationRaw'] },
    ],
    handlers: {
      paragraph: traced(paragraph),
      heading: traced(heading),
      code: traced(code),
      html: Object.assign(traced(html), { peek: () => '<' }),
      table: traced(tables.handlers?.table as Handle),
      break: () => '<br>',
    },
  };
}

function withoutEmptyParagraphs(tree: Nodes): Nodes {
  visit(tree, (node) => {
    if ('children' in node)
      node.children = node.children.filter((child) => child.type !== 'paragraph' || child.children.length > 0) as [];
  });
  return tree;
}

/** HTML as Markdown. `places` tells where each line of the HTML was written, and the first serves where none is known. */
export function htmlToMarkdown(nodes: ElementContent[], places: [Place, ...Place[]]): Line[] {
  const tree = toMdast({ type: 'root', children: prepare(nodes) }, { handlers, document: true, newlines: true });
  const sources: Source[] = [];
  let [place] = places;
  const lines = toMarkdown(withoutEmptyParagraphs(tree), writerOptions(sources))
    .split('\n')
    .map((marked): Line => {
      const [text = '', index] = marked.split('\0');
      const { line = 0, reserved } = sources[Number(index)] ?? {};
      place = places[line - 1] ?? place;
      return { file: place.file, line: place.line, text: text.trimEnd(), isEdoc: true, ...(reserved && { reserved }) };
    });
  return trimLines(lines);
}
