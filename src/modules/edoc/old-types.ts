// `@spec` and `@type` served before `-spec` and `-type` did. Their notation is shown as it was written.
import { arityAt, findGroups, outerIndexes } from '../../erlang/groups.ts';
import { codeTokens, type Token } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';
import { quotedAtom } from '../markdown.ts';
import { type Entry, isBlank, type Line, trimLines } from '../model.ts';
import { expandTabs, signatureOf } from '../source/declarations.ts';
import type { Tag } from './comments.ts';
import { markupToMarkdown } from './markup.ts';
import type { Scope } from './scope.ts';

/** The further lines keep their places among each other, and are indented below the first. */
export function layOut(lines: Line[]): string {
  const [first = '', ...rest] = trimLines(lines).map(({ text }) => expandTabs(text).trimEnd());
  const margin = Math.min(...rest.filter(Boolean).map((text) => text.search(/\S/)));
  return [first.trim(), ...rest.map((text) => text && `    ${text.slice(margin)}`)].join('\n');
}

/** For each argument after the name, the variable that it starts with, or the empty string. */
function parametersOf(tokens: Token[]): string[] {
  const groups = findGroups(tokens);
  const outer = [...outerIndexes(groups, 2, groups.get(1) ?? 0)];
  const starts = [2, ...outer.filter((index) => tokens[index]?.text === ',').map((index) => index + 1)];
  return starts.map((index) => (tokens[index]?.kind === 'variable' ? tokens[index].text : ''));
}

/** A function's `@spec` with the name that it may leave out, and the names of its parameters. */
export function oldSpec(spec: string, name: string): { declaration: string; parameters: string[] } {
  const declaration = spec.startsWith('(') ? quotedAtom(name) + spec : spec;
  return { declaration, parameters: parametersOf(codeTokens(declaration)) };
}

/** Cuts `name() = type. Description` at its full stop. */
function splitAtStop(lines: Line[]): [definition: Line[], description: Line[]] {
  const stop = /(?<!\.)\.(?=\s|$)/;
  const index = lines.findIndex(({ text }) => stop.test(text));
  const line = lines[index];
  if (!line) return [lines, []];
  const at = line.text.search(stop);
  return [
    [...lines.slice(0, index), { ...line, text: line.text.slice(0, at) }],
    [{ ...line, text: line.text.slice(at + 1) }, ...lines.slice(index + 1)],
  ];
}

/** The entry of a `@type`, unless it does not start with a name and parameters. */
export function oldType({ lines }: Tag, scope: Scope): Entry | undefined {
  const [definition, description] = splitAtStop(lines);
  const declaration = layOut(definition);
  const tokens = codeTokens(declaration);
  const [place, arity] = [definition.find((line) => !isBlank(line)), arityAt(tokens, findGroups(tokens), 1)];
  if (!place || tokens[0]?.kind !== 'atom' || arity === undefined) return undefined;
  const named = { name: atomName(tokens[0].text), arity };
  return {
    kind: 'type',
    ...named,
    signature: signatureOf(named, parametersOf(tokens)),
    declaration,
    records: [],
    isOptional: false,
    documentation: { lines: markupToMarkdown(description, scope) },
    place: { file: place.file, line: place.line },
  };
}
