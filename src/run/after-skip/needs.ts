import type { Block, Module, Part, Prompt } from '../../blocks/block.ts';
import { boundVariables } from '../../erlang/bindings.ts';
import { functionHead, splitForms } from '../../erlang/forms.ts';
import { ErlangSyntaxError } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { textFor } from '../parts/page-files.ts';

// What one part gives and a later one needs is named as a reader would say it: `the variable X`, `the file a.txt`.

type Finder = [pattern: RegExp, what: string];

const namesIn = (text: string, finders: Finder[]): string[] =>
  finders.flatMap(([pattern, what]) =>
    [...text.matchAll(pattern)].map(([, name = '']) => `the ${what} ${name.replaceAll("'", '')}`),
  );

export const withoutSpaces = (source: string): string => codeTokens(source).reduce((all, { text }) => all + text, '');

const calls: Finder[] = [
  [/(?:\brd|^-record)\(([\w']+),/g, 'record'],
  [/\bets:new\(([\w']+),\[[^\]]*named_table/g, 'table'],
  [/(?:\bregister\(|\{local,)([\w']+)[,}]/g, 'process'],
  [/([\w']+):start(?:_link)?\(/g, 'process'],
  [/\bfile:write_file\("([^"]+)"/g, 'file'],
  [/(?:^|[,=]|\bc:)[cl]\("?([\w']+)/g, 'module'],
];

function exportsOf({ name, text }: Pick<Module, 'name' | 'text'>): string[] {
  const code = withoutSpaces(text).replaceAll("'", '');
  const heads = splitForms(text).flatMap((form) => functionHead(form) ?? []);
  return heads
    .map((head) => `${head.name}/${head.arity}`)
    .filter((label) => code.includes('export_all') || code.includes(`[${label}`) || code.includes(`,${label}`))
    .map((label) => `the function ${name}:${label}`);
}

/** Whether loading a module may give one of some functions. Where the page has its source, that tells. */
export function mayExport(module: string, functions: string[], page: Block[]): boolean {
  const name = module.replace('the module ', '');
  const sources = page.flatMap((block) => block.parts.flatMap((part) => textFor(`${name}.erl`, part, block) ?? []));
  const hasOne = (text: string): boolean =>
    unlessTooDeep(() => exportsOf({ name, text })).some((each) => functions.includes(each));
  return sources.length === 0 || sources.some(hasOne);
}

function leftBy(part: Part): string[] {
  if (part.kind === 'file' || part.kind === 'listing')
    return [`the file ${part.name}`, `the source ${part.name.replace(/\.erl$/, '')}`];
  if (part.kind === 'module') return [`the file ${part.name}.erl`, `the source ${part.name}`, ...exportsOf(part)];
  if (part.kind === 'definitions')
    return part.forms.map(({ kind, name, arity }) => `the ${kind} ${name}${kind === 'function' ? `/${arity}` : ''}`);
  if (part.kind !== 'prompt' || part.expected.some((line) => /^\s*\*(?:\* exception| \d)/.test(line))) return [];
  const [head] = splitForms(part.input).map(functionHead);
  if (head) return [`the function ${head.name}/${head.arity}`];
  const variables = boundVariables(part.input).map((name) => `the variable ${name}`);
  return [...variables, ...namesIn(withoutSpaces(part.input), calls)];
}

/** Code that is too deeply nested to run gives nothing. */
function unlessTooDeep(find: () => string[]): string[] {
  try {
    return find();
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return [];
    throw cause;
  }
}

/** What a part leaves behind when it runs as the page says. */
export const givenBy = (part: Part): string[] => unlessTooDeep(() => leftBy(part));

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

/** Complaints that do not name what is missing, and how to find that in the input. */
const vagueComplaints: [complaint: RegExp, finder: Finder][] = [
  [/^\* .*syntax error before: '\?'/m, [/\?(\w+)/g, 'macro']],
  [/\{error,enoent\}|: no such file or directory/, [/(?<=^|[(,])"([^"]+)"/g, 'file']],
  [/\{error,non_existing\}|: no such file or directory/, [/\bc\("?([\w']+)/g, 'source']],
];

/** What the shell's answer to a prompt says was missing. */
export function missedBy({ input }: Prompt, actual: string): string[] {
  const finders = vagueComplaints.flatMap(([complaint, finder]) => (complaint.test(actual) ? [finder] : []));
  return [...namesIn(actual, complaints), ...namesIn(withoutSpaces(input), finders)];
}
