// From OTP 26, the atoms that a VM saw first come first among a map's keys. So a used VM, or a module that was not
// compiled in this one, can give an order that a new VM would not.

import type { ShellAnswer } from '../answers.ts';
import { codeTokens } from '../erlang/lexer.ts';
import { textOf } from '../match/other-text.ts';
import { hasWildcard } from '../match/wildcard.ts';

/** Code that goes through a map in the order of its keys. */
export const keyOrderReaders = [
  /\bmaps:(?:keys|values|to_list|fold|foreach|iterator)\b|:=.{0,200}<:?-/,
  /\b(?:sets:(?:to_list|fold)|proplists:from_map|json:(?:encode|format))|\bterm_to_(?:binary|iovec)\b/,
];

/** Whether an answer has a map that is compared as text. One that is a whole result, or part of one, has no order. */
export function showsKeyOrder(expected: string[], { pieces, ending, text }: ShellAnswer): boolean {
  const hasMap = (part: string): boolean => part.includes('=>');
  if (hasMap(textOf(pieces))) return true;
  if (!hasMap(text)) return false;
  if (ending !== 'value' || expected.some(hasWildcard)) return true;
  return codeTokens(text).some((token) => token.kind === 'string' && hasMap(token.text));
}
