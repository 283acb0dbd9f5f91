import type { Code, Html, Nodes } from 'mdast';
import { locate } from '../book/page.ts';
import type { ParsedPage } from '../book/parsed-page.ts';
import { error, type Problem, warning } from '../results.ts';

export interface CodeBlock {
  /** The line of its opening fence, or its first line if it is indented. */
  line: number;
  /** The line on which its text starts. */
  textLine: number;
  /** What follows the opening fence. */
  info: string;
  text: string;
  /** The run of backticks or tildes that opens it. */
  fence: string | undefined;
  /** Whether it has a fence that nothing closes. */
  isOpen: boolean;
  /** The words of the `<!-- erlbook: ... -->` comments above it. */
  directive: string;
}

const lineOf = ({ position }: Nodes): number => position?.start.line ?? 1;

/** The code, the HTML and the paragraphs and the like of a tree, in reading order. */
function leafBlocks(node: Nodes): Nodes[] {
  const isText = node.type === 'paragraph' || node.type === 'heading' || node.type === 'table';
  if (isText || node.type === 'code' || node.type === 'html') return [node];
  return 'children' in node ? node.children.flatMap(leafBlocks) : [];
}

/** mdast does not say whether a block has fences, so they are looked up in the source. */
function codeBlockOf(node: Code, source: string, directive: string): CodeBlock {
  const { lang, meta, value: text, position } = node;
  const written = source.slice(position?.start.offset, position?.end.offset).replace(/\n$/, '').split('\n');
  const lineCount = text === '' ? 0 : text.split('\n').length;
  const mark = /^(?:`{3,}|~{3,})/.exec(written[0] ?? '')?.[0];
  const fence = written.length > lineCount ? mark : undefined;
  const isClosed = written.length > lineCount + 1 && written.at(-1)?.includes(fence ?? '');
  const line = lineOf(node);
  const info = [lang, meta].filter(Boolean).join(' ');
  return { line, textLine: fence ? line + 1 : line, info, text, fence, isOpen: !!fence && !isClosed, directive };
}

/** The line of a fence that stands in a stretch of HTML, where it opens no code block. */
function swallowedFence(node: Html): number | undefined {
  if (/^\s*<(?:!--|pre|script|style|textarea)/i.test(node.value)) return undefined;
  const index = node.value.split('\n').findIndex((line) => /^\s*(?:```|~~~)/.test(line));
  return index < 0 ? undefined : lineOf(node) + index;
}

const directiveIn = ({ value }: Html): string =>
  [...value.matchAll(/<!--\s*erlbook\s*:(.*?)-->/gis)].map((match) => match[1]).join(' ');

/** The code blocks of a page, wherever they are nested. */
export function findCodeBlocks({ page, tree, frontMatter }: ParsedPage): { blocks: CodeBlock[]; problems: Problem[] } {
  const blocks: CodeBlock[] = [];
  const problems: Problem[] = [];
  let pending: { words: string; line: number } | undefined;

  const dropDirective = (): void => {
    const message = 'no code block follows this comment. Move it to just above one.';
    if (pending) problems.push(warning(locate(page, pending.line), message));
    pending = undefined;
  };

  for (const node of leafBlocks(tree)) {
    if (node.type === 'html') {
      const fenceLine = swallowedFence(node);
      const message =
        'this fence is read as part of the HTML above it, and is not checked. Put a blank line before it.';
      if (fenceLine) problems.push(error(locate(page, fenceLine), message));
      const words = directiveIn(node);
      if (words) pending = { words: `${pending?.words ?? ''} ${words}`, line: lineOf(node) };
    } else if (node.type === 'code') {
      const block = codeBlockOf(node, frontMatter.body, pending?.words ?? '');
      const message = `this code fence is never closed. End the block with ${block.fence}.`;
      if (block.isOpen) problems.push(warning(locate(page, block.line), message));
      blocks.push(block);
      pending = undefined;
    } else {
      dropDirective();
    }
  }
  dropDirective();
  return { blocks, problems };
}

/** The lines of a page, with those of its code blocks left blank. */
export function linesOutsideCode({ tree, frontMatter }: ParsedPage): string[] {
  const lines = frontMatter.body.split('\n');
  for (const node of leafBlocks(tree)) {
    const { line = 0, column } = node.position?.end ?? {};
    if (node.type === 'code') lines.fill('', lineOf(node) - 1, column === 1 ? line - 1 : line);
  }
  return lines;
}
