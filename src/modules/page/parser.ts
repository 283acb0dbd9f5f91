import markdownIt, { type MarkdownIt, type Token } from 'markdown-it';

let instance: MarkdownIt | undefined;

export function parser(): MarkdownIt {
  instance ??= markdownIt({ html: true });
  return instance;
}

/** The blocks of some lines, with their inline text unparsed. */
export function blockTokens(lines: { text: string }[]): Token[] {
  const tokens: Token[] = [];
  parser().block.parse(lines.map(({ text }) => `${text}\n`).join(''), parser(), {}, tokens);
  return tokens;
}
