import { filled } from '../../book/filled.ts';
import type { Labels } from '../../book/labels.ts';
import { arityAt, findGroups } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';
import type { Place } from '../../results.ts';
import { codeSpan, escapeText, quotedAtom } from '../markdown.ts';
import {
  type Documentation,
  type Entry,
  joinBlocks,
  type Line,
  linesAt,
  type Module,
  prefixed,
  prefixOf,
} from '../model.ts';

/** The reference to what an `equiv` calls, unless the page has no such entry. */
function calleeOf(equiv: string, { kind }: Entry, entries: Entry[]): string | undefined {
  const all = codeTokens(equiv);
  const module = all[1]?.text === ':' ? `${all[0]?.text}:` : '';
  const tokens = module ? all.slice(2) : all;
  const [name, slash, count] = tokens;
  const arity = slash?.text === '/' ? Number(count?.text) : arityAt(tokens, findGroups(tokens), 1);
  if (name?.kind !== 'atom' || all[0]?.kind !== 'atom' || arity === undefined) return undefined;
  const namesakes = entries.filter((entry) => entry.name === atomName(name.text) && entry.arity === arity);
  const callee = module ? { kind } : (namesakes.find((entry) => entry.kind === kind) ?? namesakes[0]);
  return callee && `${prefixOf(callee.kind)}${module}${name.text}/${arity}`;
}

export function equivalence(entry: Entry, entries: Entry[], labels: Labels): Line[] {
  const { equiv } = entry.documentation;
  if (!equiv) return [];
  const callee = calleeOf(equiv, entry, entries);
  return linesAt(
    entry.place,
    filled(labels.equivalent, { call: callee ? `[${codeSpan(equiv)}](${codeSpan(callee)})` : codeSpan(equiv) }),
  );
}

export const since = ({ since: version }: Documentation, place: Place, labels: Labels): Line[] =>
  version ? linesAt(place, filled(labels.since, { version: escapeText(version.replace(/\s+/g, ' ')) })) : [];

/** As EDoc's quoted names, they are linked where they can be, and never reported. */
export function implemented({ behaviours, place }: Module, labels: Labels): Line[] {
  const names = behaviours.map((name) => codeSpan(quotedAtom(name))).join(', ');
  return names ? [{ ...place, text: `**${labels.behaviours}:** ${names}`, isEdoc: true }] : [];
}

export const deprecation = (reason: Line[] | undefined, place: Place, labels: Labels): Line[] =>
  reason ? prefixed(joinBlocks([linesAt(place, `#### ${labels.deprecated} {: .warning}`), reason]), '> ') : [];
