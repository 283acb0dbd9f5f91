import type { ShellAnswer } from '../answers.ts';
import { readTerm } from '../erlang/read-term.ts';
import { contains, fingerprint, isWildcard, subterms, type Term } from '../erlang/term.ts';
import { Identities } from './identities.ts';
import type { Phrase } from './phrase.ts';
import { comparer } from './same-value.ts';

// The shell cuts long terms short. The VM then sends the whole value too, so that all that a page writes is compared.

/** How far down in an exception's reason the terms of its message lie. */
const maxDepth = 6;

/** The result: in full if that is known, and then as the shell printed it. Empty if the shell printed no term. */
export const realResults = ({ whole, text, records = [] }: ShellAnswer): Term[] => {
  const printed = readTerm(text, records);
  const full = printed && whole !== undefined ? readTerm(whole, records) : undefined;
  return [full, printed].filter((term) => term !== undefined);
};

/** The part of a reason that the shell has cut short, unless several different ones start alike. */
function wholeOf(cut: Term, reason: Term): Term {
  if (!contains(cut, isWildcard)) return cut;
  // The arguments of a call are a list in the stack.
  const wanted: Term = cut.kind === 'phrase' ? { ...cut, kind: 'list' } : cut;
  const found = [...subterms(reason, maxDepth)].filter((term) =>
    comparer({ identities: new Identities() }, 'result')(wanted, term),
  );
  const [first] = found;
  if (!first || new Set(found.map(fingerprint)).size > 1) return cut;
  return cut.kind === 'phrase' && first.kind === 'list' ? { ...cut, items: first.items } : first;
}

/** A line of an exception with its terms in full. */
export function uncut(phrase: Phrase, { whole, records = [] }: ShellAnswer): Phrase {
  const reason = whole !== undefined && contains(phrase, isWildcard) ? readTerm(whole, records) : undefined;
  if (!reason) return phrase;
  return { ...phrase, items: phrase.items.map((item) => (item.kind === 'more' ? item : wholeOf(item, reason))) };
}
