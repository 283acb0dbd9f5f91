// Each piece of documentation was written as a document of its own. This makes it fit to be a part of a page.
import type { Token } from 'markdown-it';
import { type Problem, warning } from '../../results.ts';
import type { Line } from '../model.ts';
import { blockTokens } from './parser.ts';

/** What ends each kind of HTML block that a blank line does not. */
function closerOf({ type, markup, content }: Token): string {
  if (type === 'fence') return markup;
  const [, tag, other] = /^\s*<(?:(\w+)|(!--|\?|!\[CDATA\[))?/.exec(content) ?? [];
  return tag ? `</${tag}>` : ({ '!--': '-->', '?': '?>', '![CDATA[': ']]>' }[other ?? ''] ?? '>');
}

function closed(lines: Line[], problems: Problem[]): Line[] {
  const tokens = blockTokens([...lines, { text: '' }, { text: '#' }]);
  const result = [...lines];
  for (const [index, token] of tokens.entries()) {
    const [from = 0, to = 0] = token.map ?? [];
    const isOpen = index === tokens.length - 1 && (token.type === 'fence' || token.type === 'html_block');
    const hasOpenComment =
      token.type === 'html_block' && token.content.lastIndexOf('<!--') > token.content.lastIndexOf('-->');
    const [first, last] = [lines[from], lines[Math.min(to, lines.length) - 1]];
    if (!first || !last || !(isOpen || hasOpenComment)) continue;

    const closer = isOpen ? closerOf(token) : '-->';
    if (isOpen) result.push({ ...last, text: closer });
    else result[to - 1] = { ...last, text: `${last.text} -->` };
    const what = token.type === 'fence' ? 'code fence' : closer === '-->' ? 'comment' : 'HTML';
    problems.push(warning(first, `this ${what} is never closed. End it with ${closer}.`));
  }
  return result;
}

function withHeadingsFrom(top: number, lines: Line[]): Line[] {
  const tokens = blockTokens(lines);
  const headings = tokens.flatMap((token, index) =>
    token.type === 'heading_open' ? { token, depth: Number(token.tag[1]), text: tokens[index + 1]?.content } : [],
  );
  const shift = top - Math.min(...headings.filter(({ token }) => token.level === 0).map(({ depth }) => depth));
  const result: (Line | undefined)[] = [...lines];
  for (const { token, depth, text = '' } of headings) {
    const [from = 0, to = 0] = token.map ?? [];
    const line = lines[from];
    if (!line) continue;
    // The heading of a note in a quote is no part of the outline.
    const marks = '#'.repeat(Math.min(6, token.level === 0 ? depth + shift : Math.max(depth, top)));
    if (token.markup.startsWith('#')) {
      result[from] = { ...line, text: line.text.replace(/#+/, marks) };
    } else {
      const margin = line.text.slice(0, line.text.lastIndexOf(text.replace(/\s*\n.*/s, '')));
      result.fill(undefined, from, to)[from] = { ...line, text: `${margin}${marks} ${text.replace(/\s*\n\s*/g, ' ')}` };
    }
  }
  return result.filter((line) => line !== undefined);
}

/** Closes what would swallow the rest of the page, and moves the headings so that the highest is at level `top`. */
export const fitted = (lines: Line[], top: number, problems: Problem[]): Line[] =>
  withHeadingsFrom(top, closed(lines, problems));
