// What erlang.mk's Makefile says, as far as that is plain without running make.
import { join } from 'node:path';
import { isFile } from '../paths.ts';
import { readText } from '../text.ts';

const assignment = /^(\w+)[ \t]*([:?+]?)=([^#]*)/;

/** The variables that the Makefile in a folder sets outside its conditions. There are none unless it uses erlang.mk. */
export function makeVariables(folder: string): Map<string, string> {
  const file = join(folder, 'Makefile');
  const text = isFile(file) ? readText(file) : '';
  const lines = text.includes('erlang.mk') ? text.replace(/[ \t]*\\\n[ \t]*/g, ' ').split('\n') : [];
  const variables = new Map<string, string>();
  let depth = 0;
  for (const line of lines) {
    if (/^ *(?:ifn?(?:eq|def)|define)\b/.test(line)) depth++;
    if (/^ *(?:endif|endef)\b/.test(line)) depth--;
    const [, name, operator, value = ''] = assignment.exec(line) ?? [];
    if (!name || depth > 0 || (operator === '?' && variables.has(name))) continue;
    variables.set(name, `${operator === '+' ? (variables.get(name) ?? '') : ''} ${value}`.trim());
  }
  return variables;
}

/** A value with a `$` is one that only make can work out. */
export const isPlain = (value: string): boolean => value !== '' && !value.includes('$');

/** The macros of `ERLC_OPTS`, as `NAME` or `NAME=Term`, and its folders of headers. */
export function erlcOptions(folder: string): { macros: string[]; includes: string[] } {
  const words = makeVariables(folder).get('ERLC_OPTS') ?? '';
  const flags = [...words.matchAll(/(?<=^|\s)-([DI])\s*((?:'[^']*'|"[^"]*"|[^\s'"])+)/g)];
  const valuesOf = (letter: string): string[] =>
    flags
      .flatMap(([, flag, value = '']) => (flag === letter ? value.replace(/(['"])(.*?)\1/g, '$2') : []))
      .map((value) => value.replace(/^\$\(CURDIR\)/, '.'))
      .filter(isPlain);
  return { macros: valuesOf('D'), includes: valuesOf('I') };
}
