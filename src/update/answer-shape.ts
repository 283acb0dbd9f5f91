import { isProse } from '../blocks/prose.ts';
import { codeTokens } from '../erlang/lexer.ts';

/** Some lines that belong together: a term over several lines, an exception with its stack, or a line of text. */
export interface Item {
  lines: string[];
  isResult: boolean;
}

export const isSentence = (line: string): boolean => /^\s*\p{Lu}.*[.:!?]\s*$/u.test(line);

/** Whether a line is a single word with a capital, emphasis or punctuation, which no atom has. */
export function isLoneWord(line: string): boolean {
  const [whole, word = ''] = /^[*_(]*(\p{L}[\p{L}'’-]*)[*_):,!?…]*$/u.exec(line.trim()) ?? [];
  return whole !== undefined && (whole !== word || !/^[a-zß-ÿ]\w*$/.test(word));
}

// Stricter than in matching, as a list in Markdown starts with `* ` too.
const opensFailure = (line: string): boolean => /^\s*(?:\*\* \w|\* \d)/.test(line);

function openBrackets(line: string): number {
  const depths: Record<string, number> = { '[': 1, '{': 1, '<<': 1, ']': -1, '}': -1, '>>': -1 };
  return codeTokens(line).reduce((sum, { kind, text }) => sum + (kind === 'symbol' ? (depths[text] ?? 0) : 0), 0);
}

/** Leniently, since a wrong answer may not even be a term. A lone capitalised word is more likely a heading. */
function isTermLike(text: string): boolean {
  const tokens = codeTokens(text).filter(({ kind }) => kind !== 'dot');
  const [first, second] = tokens;
  if (
    !first ||
    isProse(text) ||
    isLoneWord(text) ||
    tokens.some(({ kind }) => kind === 'invalid' || kind === 'unclosed')
  )
    return false;
  if (first.kind === 'variable') return first.text === '_';
  if (first.text === '-' || first.text === '+') return tokens.length === 2 && /^\d/.test(second?.text ?? '');
  if (first.text === '#') return second?.start === first.end;
  return (
    ['[', '{', '<<', 'fun', '...'].includes(first.text) ||
    (first.kind !== 'symbol' && (second?.text ?? '...') === '...')
  );
}

const indentationOf = (line: string): number => line.search(/\S/);

function itemLength(lines: string[], start: number): number {
  const first = lines[start] ?? '';
  let end = start + 1;
  if (opensFailure(first)) {
    const goesOn = (line = ''): boolean =>
      (indentationOf(line) > indentationOf(first) && !isSentence(line)) || line.trim() === '...';
    while (goesOn(lines[end])) end++;
  } else {
    for (let depth = openBrackets(first); depth > 0 && lines[end]?.trim(); end++)
      depth += openBrackets(lines[end] ?? '');
  }
  return end - start;
}

/** The text under a prompt, in items. A blank line is an item too. */
export function itemsOf(lines: string[]): Item[] {
  const items: Item[] = [];
  for (let start = 0; start < lines.length; ) {
    const own = lines.slice(start, start + itemLength(lines, start));
    items.push({ lines: own, isResult: opensFailure(own[0] ?? '') || isTermLike(own.join('\n')) });
    start += own.length;
  }
  return items;
}
