import type { Line } from '../model.ts';
import { blockTokens, parser } from './parser.ts';

// A full stop ends nothing in code, in a link, in emphasis or in brackets.
const stops =
  /\\.|(`+).*?\1|\[(?:`[^`]*`|[^\]`])*\]|\([^()]*\)|(\*\*?)[^*\s][^*]*\2|\b(?:e\.g|i\.e|etc|cf|vs)\.|([.!?](?= [^a-z]|$)|。)/g;

/** Anchors and footnotes must not occur a second time. */
const unrepeatable = /\[\]\(\)\{:[^}]*\}|\{:[^}]*\}|<a (?:id|name)="[^"]*"><\/a>|\[\^[^\]]+\]/g;

/** The first sentence of the first paragraph, as Markdown on one line. */
export function firstSentence(lines: Line[]): Line | undefined {
  const tokens = blockTokens(lines);
  for (const [index, { type, level, map }] of tokens.entries()) {
    if (type !== 'paragraph_open' || level > 0) continue;
    const paragraph = (tokens[index + 1]?.content ?? '')
      .replace(/(`+).*?\1|[^`]+/gs, (part, isCode) => (isCode ? part : part.replace(unrepeatable, '')))
      .replace(/\\?\s*\n\s*/g, ' ')
      .trim();
    const line = lines[map?.[0] ?? 0];
    if (!paragraph || !line) continue;
    const stop = [...paragraph.matchAll(stops)].find((match) => match[3]);
    return { ...line, text: stop ? paragraph.slice(0, stop.index + 1) : paragraph.replace(/:$/, '.') };
  }
  return undefined;
}

export function plainText(markdown: string): string {
  const tokens = parser().parseInline(markdown, {})[0]?.children ?? [];
  return tokens
    .map(({ type, content }) => {
      if (type === 'code_inline') return content.replace(/^(?:\\|[mtc]:(?=.+\/\d+$)|m:)/, '');
      return type === 'html_inline' ? '' : content;
    })
    .join('');
}
