import { isCode, scan } from '../../erlang/lexer.ts';

/** What the shell printed to ask for input: `1> `, `> `, `(a@b)1> ` or `a@b> `. */
export interface PromptMark {
  text: string;
  indentation: string;
  node: string | undefined;
  number: number | undefined;
}

const nodeName = String.raw`\((?<enclosed>[^()\s]+@[^()\s]+)\) ?|(?<plain>\w[\w-]*@[\w.-]+)(?: |(?=>))`;
// People leave out the space after a number, but `>>` and `>=` are no prompts.
const promptPattern = new RegExp(
  String.raw`^(?<indentation>\s*)(?:${nodeName})?(?:(?<number>\d+)>(?![>=])|(?<!@\S+ )>(?=\s|$))[^\S\t]?`,
);

export function markOf(line: string): PromptMark | undefined {
  const match = line.includes('>') ? promptPattern.exec(line) : null;
  if (!match) return undefined;
  const { indentation = '', enclosed, plain, number } = match.groups ?? {};
  const node = (enclosed ?? plain)?.replace(/^'(.*)'$/, '$1');
  return { text: match[0], indentation, node, number: number === undefined ? undefined : Number(number) };
}

/** A `>` with no space between it and a whole call or match. That is a prompt only among other bare ones. */
export function tightMarkOf(line: string): PromptMark | undefined {
  const [text, indentation = ''] = /^(\s*)>(?=(?:[a-z][\w:]*\(|[A-Z]\w* ?= ?\S).*\.\s*(?:%.*)?$)/.exec(line) ?? [];
  return text === undefined ? undefined : { text, indentation, node: undefined, number: undefined };
}

/** The mark of each line that has one. */
export function marksOf(lines: string[]): (PromptMark | undefined)[] {
  const margin = lines.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, line.search(/\S/))),
    Number.POSITIVE_INFINITY,
  );
  const marks = lines.map(markOf);
  const hasBarePrompts = marks.find(Boolean)?.text.trim() === '>';
  return lines.map((line, index) => {
    const mark = marks[index] ?? (hasBarePrompts ? tightMarkOf(line) : undefined);
    // Further in, a `>` is a comparison that starts a line.
    return mark && (mark.number !== undefined || mark.indentation.length <= margin) ? mark : undefined;
  });
}

/** The index of the first prompt, or -1. What looks like one inside a string or a form above it is none. */
export function firstPrompt(lines: string[]): number {
  const marks = marksOf(lines);
  const first = marks.findIndex(Boolean);
  if (first <= 0 || !lines.slice(0, first).some((line) => /^\s*-\w|->/.test(line))) return first;

  const source = lines.join('\n');
  const tokens = scan(source);
  let token = tokens.next().value;
  let isBetweenForms = true;
  let offset = 0;
  for (const [index, line] of lines.entries()) {
    for (; token && token.end <= offset; token = tokens.next().value) {
      if (isCode(token)) isBetweenForms = token.kind === 'dot' || token.text === '...';
    }
    const isInString = token?.kind === 'string' && token.start < offset;
    const standsApart = /^\s*\d+> /.test(line) || (lines[index - 1]?.trim() === '' && /^\s*> .*\.\s*$/.test(line));
    if (marks[index] && !isInString && (isBetweenForms || standsApart)) return index;
    offset += line.length + 1;
  }
  return -1;
}
