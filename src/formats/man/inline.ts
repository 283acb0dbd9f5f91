import type { PhrasingContent } from 'mdast';
import { asText, escapeRoff } from './roff.ts';

/** Stands for a line break of the author's until the text is cut into lines. Escaped text cannot hold it. */
const lineBreak = '\v';

export interface InlineContext {
  /** The numbers of the footnotes so far, by their labels. */
  footnotes: string[];
}

export function inlineRoff(nodes: PhrasingContent[], context: InlineContext, font = 'R'): string {
  const styled = (style: 'B' | 'I', write: (inner: string) => string): string => {
    const inner = font === 'R' || font === style ? style : 'BI';
    const select = (name: string): string => (name.length > 1 ? `\\f(${name}` : `\\f${name}`);
    return `${select(inner)}${write(inner)}${select(font)}`;
  };

  return nodes
    .map((node) => {
      switch (node.type) {
        case 'text':
          return escapeRoff(node.value);
        case 'inlineCode':
          return styled('B', () => escapeRoff(node.value));
        case 'formula': {
          const tex = styled('I', () => escapeRoff(node.value));
          return node.isDisplay ? lineBreak + tex + lineBreak : tex;
        }
        case 'strong':
        case 'emphasis':
          return styled(node.type === 'strong' ? 'B' : 'I', (inner) => inlineRoff(node.children, context, inner));
        case 'break':
          return lineBreak;
        case 'html':
          return /^<br\s*\/?>$/i.test(node.value) ? lineBreak : '';
        case 'image':
        case 'imageReference':
          return escapeRoff(node.alt ?? '');
        case 'footnoteReference':
          return `[${context.footnotes.indexOf(node.identifier) + 1 || context.footnotes.push(node.identifier)}]`;
        case 'link': {
          const text = inlineRoff(node.children, context, font);
          // The address of a module's entry says less than its name.
          const isWorthShowing =
            /^https?:/.test(node.url) &&
            !node.url.startsWith('https://www.erlang.org/doc/') &&
            text !== escapeRoff(node.url);
          return isWorthShowing ? `${text} <${escapeRoff(node.url)}>` : text;
        }
        default:
          return inlineRoff(node.children, context, font);
      }
    })
    .join('');
}

/** Filled text as lines of roff. */
export function textLines(roff: string): string[] {
  const stretches = roff.split(lineBreak).map((stretch) =>
    stretch
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean)
      .map(asText),
  );
  return stretches
    .filter(({ length }) => length > 0)
    .flatMap((lines, index) => (index > 0 ? ['.br', ...lines] : lines));
}

export const oneLine = (roff: string): string => roff.replace(/\s+/g, ' ').trim();
