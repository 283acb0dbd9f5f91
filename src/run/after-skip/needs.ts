import type { Module, Part, Prompt } from '../../blocks/block.ts';
import { boundVariables } from '../../erlang/bindings.ts';
import { functionHead, splitForms } from '../../erlang/forms.ts';
import { codeTokens } from '../../erlang/lexer.ts';

// What one part gives and a later one needs is named as a reader would say it: `the variable X`, `the file a.txt`.

type Finder = [pattern: RegExp, what: string];

const namesIn = (text: string, finders: Finder[]): string[] =>
  finders.flatMap(([pattern, what]) =>
    [...text.matchAll(pattern)].map(([, name = '']) => `the ${what} ${name.replaceAll("'", '')}`),
  );

export const withoutSpaces = (source: string): string => codeTokens(source).reduce((all, { text }) => all + text, '');

const calls: Finder[] = [
  [/\brd\(([\w']+),/g, 'record'],
  [/\bets:new\(([\w']+),\[[^\]]*named_table/g, 'table'],
  [/(?:\bregister\(|\{local,)([\w']+)[,}]/g, 'process'],
  [/([\w']+):start(?:_link)?\(/g, 'process'],
  [/\bfile:write_file\("([^"]+)"/g, 'file'],
  [/(?:^|[,=]|\bc:)[cl]\("?([\w']+)/g, 'module'],
];

function exportsOf({ name, text }: Module): string[] {
  const code = withoutSpaces(text).replaceAll("'", '');
  const heads = splitForms(text).flatMap((form) => functionHead(form) ?? []);
  return heads
    .map((head) => `${head.name}/${head.arity}`)
    .filter((label) => code.includes('export_all') || code.includes(`[${label}`) || code.includes(`,${label}`))
    .map((label) => `the function ${name}:${label}`);
}

/** What a part leaves behind when it runs as the page says. */
export function givenBy(part: Part): string[] {
  if (part.kind === 'file') return [`the file ${part.name}`];
  if (part.kind === 'module') return [`the file ${part.name}.erl`, ...exportsOf(part)];
  if (part.kind === 'definitions')
    return part.forms.map(({ kind, name, arity }) => `the ${kind} ${name}${kind === 'function' ? `/${arity}` : ''}`);
  if (part.kind !== 'prompt' || part.expected.some((line) => /^\s*\*(?:\* exception| \d)/.test(line))) return [];
  const variables = boundVariables(part.input).map((name) => `the variable ${name}`);
  return [...variables, ...namesIn(withoutSpaces(part.input), calls)];
}

const complaints: Finder[] = [
  [/^\* .*variable ('\w+') is unbound/gm, 'variable'],
  [/^\* .*record (\S+) undefined/gm, 'record'],
  [/^\* .*undefined macro '?(\w+)/gm, 'macro'],
  [/^\*\* exception error: undefined (?:function|shell command) (\S+)/gm, 'function'],
  [/^\*\* exception error: undefined function ([^\s:]+):/gm, 'module'],
  [/called as ets:\w+\(([\w']+)[^*]*\*\*\* argument 1: the table identifier does not refer/g, 'table'],
  [/^\*\* exception error: bad argument\s+in operator\s+!\/2\s+called as ([\w']+) !/gm, 'process'],
  [/^\*\* exception exit: \{noproc,\s*\{gen_\w+,\s*\w+,\s*\[([\w']+)/gm, 'process'],
];

/** What the shell's answer to a prompt says was missing. */
export function missedBy({ input }: Prompt, actual: string): string[] {
  const isFileMissing = /\{error,(?:enoent|non_existing)\}|: no such file or directory/.test(actual);
  const code = isFileMissing ? withoutSpaces(input).replace(/\bc\("?(\w+)/, '"$1.erl"$&') : '';
  return [...namesIn(actual, complaints), ...namesIn(code, [[/(?<=^|[(,])"([^"]+)"/g, 'file']])];
}
