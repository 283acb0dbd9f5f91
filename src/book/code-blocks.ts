import markdownIt, { type MarkdownIt, type Token } from 'markdown-it';
import footnote from 'markdown-it-footnote';
import { error, type Problem, warning } from '../results.ts';
import { locate, type Page } from './page.ts';

export interface CodeBlock {
  /** The line of its opening fence, or its first line if it is indented. */
  line: number;
  /** The line on which its text starts. */
  textLine: number;
  lineCount: number;
  /** What follows the opening fence. */
  info: string;
  text: string;
  /** The run of backticks or tildes that opens it. */
  fence: string | undefined;
  /** The words of the `<!-- erlbook: ... -->` comments above it. */
  directive: string;
}

export interface Scan {
  blocks: CodeBlock[];
  problems: Problem[];
  /** Whether the page is nested too deeply to be parsed. */
  refused: boolean;
}

const maxNesting = 200;
const containers = /^(?:blockquote|list_item|footnote_reference)_(open|close)$/;

// remark cannot skip the inline text, which is most of its work and of no use to a check.
// A test holds the two parsers to the same code blocks, and the renderer reports any that this one missed.
let parser: MarkdownIt | undefined;

function blockTokens(body: string): Token[] {
  // A list takes two of the parser's levels, and it drops what lies deeper than its limit.
  parser ??= markdownIt({ html: true, maxNesting: 2 * maxNesting + 10 }).use(footnote);
  const tokens: Token[] = [];
  parser.block.parse(body.endsWith('\n') ? body : `${body}\n`, parser, {}, tokens);
  return tokens;
}

/** How deeply brackets and emphasis marks are nested in some inline text, near enough to tell when it is absurd. */
function inlineDepth(text: string): number {
  if ((text.match(/[[*_]/g)?.length ?? 0) <= maxNesting) return 0;
  const marks = /`[^`]*`|\\.|(\[|(?<![^\s[(])[*_]+(?=[^\s*_]))|(\]|(?<=[^\s*_])[*_]+)/g;
  let [depth, deepest] = [0, 0];
  for (const [, opening = '', closing = ''] of text.matchAll(marks)) {
    depth = Math.max(0, depth + opening.length - closing.length);
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

/** Finds the code blocks of a page, wherever they are nested. `body` is its text without front matter. */
export function scanCodeBlocks(page: Page, body: string): Scan {
  const blocks: CodeBlock[] = [];
  const problems: Problem[] = [];
  let pending: { words: string; line: number } | undefined;
  let depth = 0;
  let line = 1;

  const dropDirective = (): void => {
    if (pending)
      problems.push(
        warning(locate(page, pending.line), 'no code block follows this comment. Move it to just above one.'),
      );
    pending = undefined;
  };

  for (const token of blockTokens(body)) {
    if (token.map) line = token.map[0] + 1;
    if (containers.test(token.type)) depth += token.nesting;
    if (depth > maxNesting || (token.type === 'inline' && inlineDepth(token.content) > maxNesting)) {
      const message = `the Markdown is nested more than ${maxNesting} levels deep. Flatten it.`;
      return { blocks: [], problems: [error(locate(page, line), message)], refused: true };
    }

    if (token.type === 'html_block') {
      const fenceAt = /^\s*<(?:!--|pre|script|style|textarea)/i.test(token.content)
        ? -1
        : token.content.search(/^\s*(?:```|~~~)/m);
      if (fenceAt >= 0) {
        const fenceLine = line + token.content.slice(0, fenceAt).split('\n').length - 1;
        problems.push(
          error(
            locate(page, fenceLine),
            'this fence is read as part of the HTML above it, and is not checked. Put a blank line before it.',
          ),
        );
      }
      const words = [...token.content.matchAll(/<!--\s*erlbook\s*:(.*?)-->/gis)].map((match) => match[1]).join(' ');
      if (words) pending = { words: `${pending?.words ?? ''} ${words}`, line };
    } else if (token.type === 'fence' || token.type === 'code_block') {
      const fence = token.type === 'fence' ? token.markup : undefined;
      const text = token.content.replace(/\n$/, '');
      const info = parser?.utils.unescapeAll(token.info).trim() ?? '';
      const lineCount = token.content.split('\n').length - 1;
      blocks.push({
        line,
        textLine: fence ? line + 1 : line,
        lineCount,
        info,
        text,
        fence,
        directive: pending?.words ?? '',
      });
      pending = undefined;
      if (fence && token.map && token.map[1] - line <= lineCount) {
        problems.push(warning(locate(page, line), `this code fence is never closed. End the block with ${fence}.`));
      }
    } else if (token.type === 'inline') {
      dropDirective();
    }
  }
  dropDirective();
  return { blocks, problems, refused: false };
}
