import { codeTokens } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';
import { fenced } from '../markdown.ts';
import { allLines, joinBlocks, type Line, linesAt, type Module, type RecordDefinition } from '../model.ts';
import { blocksIn } from './parser.ts';

/** Some records and those that they lead to, in the order in which the module defines them. */
export function withInnerRecords(
  names: Iterable<string>,
  records: RecordDefinition[],
  inner: 'inTypes' | 'inDefaults',
): RecordDefinition[] {
  const reached = new Set(names);
  for (const name of reached)
    for (const next of records.find((each) => each.name === name)?.[inner] ?? []) reached.add(next);
  return records.filter(({ name }) => reached.has(name));
}

/** The atoms that some code may use as the names of records. */
function recordNamesIn(code: string): string[] {
  const takesNames = /\b(?:is_record|record_info|r[lf])\(/.test(code);
  return codeTokens(code)
    .filter(({ kind }, index, tokens) => kind === 'atom' && (takesNames || tokens[index - 1]?.text === '#'))
    .map(({ text }) => atomName(text));
}

/**
 * A block that readers do not see, which defines the module's records for the examples of its page. It has only those
 * that they name, since the shell prints the tuples of any record that it knows in another way.
 */
export function recordsBlock(module: Module): Line[] {
  const { records, entries } = module;
  const described = module.documentation.hidden ? [] : [module, ...entries];
  const documentation = joinBlocks(described.map((each) => allLines(each.documentation)));
  if (!records.some(({ name }) => documentation.some(({ text }) => text.includes(name)))) return [];
  const code = blocksIn(documentation).flatMap(({ node, text }) => (node.type === 'code' ? text : []));
  const named = code.flatMap(({ text }) => recordNamesIn(text));
  const lines = withInnerRecords(named, records, 'inDefaults').flatMap(({ place, forShell }) =>
    forShell ? linesAt(place, forShell) : [],
  );
  return lines[0] ? fenced(lines, 'erlang hidden infix=false', lines[0]) : [];
}
