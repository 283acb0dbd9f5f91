import { maxNesting } from '../erlang/groups.ts';
import type { Token } from '../erlang/lexer.ts';
import { readTermAt, type Scope } from '../erlang/read-term.ts';
import type { Term } from '../erlang/term.ts';
import { termTokenAfter } from '../erlang/term-tokens.ts';

export type Phrase = Term & { kind: 'phrase' };

/** An unbound variable says nothing where it stands alone, unless its `_` shows that this is meant. */
export const isLoneVariable = (term: Term): boolean =>
  term.kind === 'variable' && !term.bound && !term.name.startsWith('_');

const isWord = ({ kind, text }: Token, before: Term | undefined): boolean =>
  text === '+' || (kind === 'integer' && ['/', 'argument', 'arity'].includes(before?.text ?? ''));

/** A term, or else a word or sign of the shell's, which is read as an atom. */
function itemAt(source: string, token: Token, before: Term | undefined, scope: Scope, depth: number): Term {
  if (token.text === '(' && depth < maxNesting) return phraseAt(source, token, scope, depth + 1);
  const term = isWord(token, before) ? undefined : readTermAt(source, token.start, scope);
  if (!term || (depth === 0 && isLoneVariable(term))) return { ...token, kind: 'atom', value: token.text };
  // Between words, a `...` may stand for none.
  return term.kind === 'more' && depth === 0 ? { ...term, least: 0 } : term;
}

function phraseAt(source: string, opener: Token | undefined, scope: Scope, depth: number): Phrase {
  const items: Term[] = [];
  const start = opener?.start ?? 0;
  let end = opener?.end ?? 0;
  for (let token = termTokenAfter(source, end); token; token = termTokenAfter(source, end)) {
    end = token.end;
    if (opener && token.text === ')') break;
    if (opener ? token.text === ',' : token.kind === 'dot' && !termTokenAfter(source, end)) continue;
    const item = itemAt(source, token, items.at(-1), scope, depth);
    items.push(item);
    end = item.end;
  }
  return { kind: 'phrase', items, start, end, text: source.slice(start, end) };
}

/** Reads a message or a stack line as words, terms, and arguments in parentheses. */
export const readPhrase = (text: string, scope: Scope): Phrase => phraseAt(text, undefined, scope, 0);
