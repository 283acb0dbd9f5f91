import { toString as textOfNode } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import type { Line } from '../model.ts';
import { blocksIn, parseLines } from './parser.ts';

// A full stop ends nothing in code, in a link, in emphasis or in brackets.
const stops =
  /\\.|(`+).*?\1|\[(?:`[^`]*`|[^\]`])*\]|\([^()]*\)|(\*\*?)[^*\s][^*]*\2|\b(?:e\.g|i\.e|etc|cf|vs)\.|([.!?](?= [^a-z]|$)|。)/g;

/** Anchors and footnotes must not occur a second time. */
const unrepeatable = /\[\]\(\)\{:[^}]*\}|\{:[^}]*\}|<a (?:id|name)="[^"]*"><\/a>|\[\^[^\]]+\]/g;

/** The first sentence of the first paragraph, as Markdown on one line. */
export function firstSentence(lines: Line[]): Line | undefined {
  for (const { node, isOutermost, text } of lines.length > 0 ? blocksIn(lines) : []) {
    if (node.type !== 'paragraph' || !isOutermost) continue;
    const paragraph = text
      .map((line) => line.text)
      .join('\n')
      .replace(/^ *\d+> .*/ms, '')
      .replace(/(`+).*?\1|[^`]+/gs, (part, isCode) => (isCode ? part : part.replace(unrepeatable, '')))
      .replace(/\\?\s*\n\s*/g, ' ')
      .trim();
    const [line] = text;
    if (!paragraph || !line) continue;
    const stop = [...paragraph.matchAll(stops)].find((match) => match[3]);
    return { ...line, text: stop ? paragraph.slice(0, stop.index + 1) : paragraph.replace(/:$/, '.') };
  }
  return undefined;
}

export function plainText(text: string): string {
  const tree = parseLines([{ text }]);
  visit(tree, 'inlineCode', (code) => {
    code.value = code.value.replace(/^(?:\\|[mtc]:(?=.+\/\d+$)|m:)/, '');
  });
  return textOfNode(tree, { includeHtml: false });
}
