import { codeTokens } from '../erlang/lexer.ts';
import { resultAt } from './ending.ts';
import { opensFailure } from './exception.ts';
import { withoutRemarks } from './remarks.ts';

const variablesOf = (text: string): string[] =>
  codeTokens(text).flatMap((token) => (token.kind === 'variable' && token.text !== '_' ? [token.text] : []));

/** The variables that a written answer may name, and that the shell must be asked about. Printed words are none. */
export function variablesIn(shown: string[]): string[] {
  if (!shown.some((line) => /[\p{Lu}_]/u.test(line))) return [];
  const written = withoutRemarks(shown);
  const bindings = [...new Set(written.flatMap(variablesOf))].map((name) => ({ name }));
  if (bindings.length === 0) return [];

  const failure = written.findIndex(opensFailure);
  const names =
    failure < 0 ? [] : written.slice(failure).flatMap((line) => (/^\s*\*\*\*/.test(line) ? [] : variablesOf(line)));
  const text = written.join('\n');
  let read = 0;
  for (const { index } of text.matchAll(/#[\w:]*\{|[[{]|<<|[A-Z_][\w@]*(?=\.?(?:[^\S\n]*%.*)?$)/g)) {
    const found = index < read ? undefined : resultAt(text, index, { bindings });
    if (!found) continue;
    for (const name of variablesOf(found.term.text)) names.push(name);
    read = found.end;
  }
  return [...new Set(names)];
}
