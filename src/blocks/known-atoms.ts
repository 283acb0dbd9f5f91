import { codeTokens } from '../erlang/lexer.ts';
import type { Block, Part } from './block.ts';

const usualResults = new Set(
  `ok error true false undefined yes no none nil null empty eof timeout infinity normal stop stopped done ignore
   nomatch match badarg ping pong pang`.split(/\s+/),
);

export function codeOf(part: Part): string {
  if (part.kind === 'module') return part.text;
  if (part.kind === 'definitions') return part.forms.map(({ text }) => text).join('\n');
  return 'input' in part ? part.input : '';
}

/** Whether more than its small letter shows a word to be an atom: its spelling, its fame, or its use in the page's code. */
export function isKnownAtom(word: string, page: Block[]): boolean {
  if (usualResults.has(word) || !/^\p{Ll}{2,}$/u.test(word)) return true;
  const isNamedIn = (code: string): boolean =>
    code.includes(word) && codeTokens(code).some(({ text }) => text === word);
  return page.some(({ parts }) => parts.map(codeOf).some(isNamedIn));
}
