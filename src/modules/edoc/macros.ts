import { lineFinder } from '../../erlang/forms.ts';
import { notice } from '../../results.ts';
import type { Line } from '../model.ts';
import type { Scope } from './scope.ts';

/** A pattern for text whose braces pair up, nested at most so deep. */
const balanced = (depth: number): string => `(?:@.|[^{}@]${depth > 0 ? `|\\{${balanced(depth - 1)}\\}` : ''})*`;

/** Gives the macro's name and its argument, in which a brace may also be closed by an escaped one. */
export const macroPattern = String.raw`\{@(\w+|\?)(?!\w)\s*(${balanced(5)}|(?:@.|[^}@])*)\}`;

/** These make markup, so they are left to the reader of that. */
const markupMacros = new Set(['link', 'section', 'type']);

function definitionsIn({ module, macros }: Scope): Map<string, string> {
  const [, month, day, year, time = ''] = new Date().toString().split(' ');
  const date = `${month} ${Number(day)} ${year}`;
  // As in EDoc, the moment of the build stands in for a version that is not known.
  const standard = { date, time, version: `${date} ${time}`, docRoot: '.', ...(module && { module }) };
  return new Map(Object.entries({ ...standard, ...macros }));
}

/** A macro's text may use others, and its argument as `{@?}`. One that uses itself is undefined there. */
function expand(
  text: string,
  defined: Map<string, string>,
  onUndefined: (name: string, offset: number) => void,
): string {
  const replace = (whole: string, name: string | undefined, argument: string, offset: number): string => {
    if (!name) return whole;
    const inner = (part: string, known: Map<string, string>): string =>
      expand(part, known, (missing) => onUndefined(missing, offset));
    const definition = defined.get(name);
    if (definition === undefined) {
      if (markupMacros.has(name)) return whole.slice(0, -argument.length - 1) + inner(`${argument}}`, defined);
      onUndefined(name, offset);
      return whole;
    }
    const others = new Map(defined).set('?', inner(argument, defined));
    others.delete(name);
    // The lines that follow must keep their numbers.
    return inner(definition, others).replaceAll('\n', ' ') + '\n'.repeat(whole.split('\n').length - 1);
  };
  return text.replace(new RegExp(`@[@{}]|${macroPattern}`, 'gs'), replace);
}

/** Replaces the macros that stand for text. Escapes such as `@{` stay. */
export function expandMacros(lines: Line[], scope: Scope): Line[] {
  const text = lines.map((line) => line.text).join('\n');
  if (!text.includes('{@')) return lines;
  const expanded = expand(text, definitionsIn(scope), (name, offset) => {
    const at = lines[lineFinder(text)(offset)];
    const remedy = `Add {def, {${name}, "..."}} to edoc_opts in rebar.config, or write @{ for a brace`;
    if (at) scope.problems.push(notice(at, `the macro {@${name}} is not defined, and is shown as it is. ${remedy}.`));
  }).split('\n');
  return lines.map((line, index) => ({ ...line, text: expanded[index] ?? '' }));
}
