import { arityAt, findGroups } from './groups.ts';
import { codeTokens, type Range, type Token } from './lexer.ts';
import { atomName } from './literals.ts';

/** The tokens up to a full stop, or up to the end of the source. */
export interface Form extends Range {
  tokens: Token[];
  /** Whether it has its full stop. */
  complete: boolean;
}

export function splitForms(source: string): Form[] {
  const forms: Form[] = [];
  let form: Form | undefined;
  for (const token of codeTokens(source)) {
    if (!form || form.complete) {
      form = { tokens: [], start: token.start, end: token.end, complete: false };
      forms.push(form);
    }
    form.tokens.push(token);
    form.end = token.end;
    form.complete = token.kind === 'dot';
  }
  return forms;
}

/** `record` for `-record(...)`. */
export function attributeName({ tokens: [dash, name] }: Form): string | undefined {
  return dash?.text === '-' && (name?.kind === 'atom' || name?.text === 'if') ? name.text : undefined;
}

/** The name that an attribute is about: `pet` for `-record(pet, ...)`, `MAX` for `-define(MAX, ...)`. */
export function attributeSubject({ tokens }: Form): string | undefined {
  const token = tokens[3];
  return token?.kind === 'atom' || token?.kind === 'variable' ? atomName(token.text) : undefined;
}

/** The name and arity of the function that a form defines. */
export function functionHead({ tokens }: Form): { name: string; arity: number } | undefined {
  const [name] = tokens;
  if (name?.kind !== 'atom') return undefined;
  const groups = findGroups(tokens);
  const arity = arityAt(tokens, groups, 1);
  const next = tokens[(groups.get(1) ?? 0) + 1]?.text;
  return arity !== undefined && (next === '->' || next === 'when') ? { name: atomName(name.text), arity } : undefined;
}

const typeAttributes = new Set(['spec', 'callback', 'type', 'opaque', 'nominal', 'record']);

/** Whether a `...` stands for code that was left out. In types it is Erlang: `[a, ...]` and `fun((...) -> a)`. */
export function hasEllipsis(form: Form): boolean {
  const { tokens } = form;
  const attribute = attributeName(form) ?? '';
  const typesStart = attribute === 'record' ? tokens.findIndex((token) => token.text === '::') : 0;
  const isType = (at: number): boolean =>
    typeAttributes.has(attribute) &&
    typesStart >= 0 &&
    at > typesStart &&
    (attribute !== 'record' || [',]', '()'].includes(`${tokens[at - 1]?.text}${tokens[at + 1]?.text}`));
  return tokens.some((token, at) => token.text === '...' && !isType(at));
}

/** Gives the line, counted from 0, of any offset in the source. */
export function lineFinder(source: string): (offset: number) => number {
  const breaks = [...source.matchAll(/\n/g)].map((match) => match.index);
  return (offset) => {
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((breaks[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
