import { lineFinder, splitForms } from '../../erlang/forms.ts';
import { readTerm } from '../../erlang/read-term.ts';
import { isString, type Term } from '../../erlang/term.ts';
import { isFile } from '../paths.ts';
import { decode, readText } from '../text.ts';

/** A term as configuration uses it: atoms, strings and binaries are text, tuples are lists, and a map is its pairs. */
export type Value = string | number | Value[];

export interface Config {
  terms: Value[];
  /** The lines of the forms that are not plain terms. */
  unreadable: number[];
}

function plain(term: Term): Value {
  switch (term.kind) {
    case 'atom':
      return term.value;
    case 'integer':
    case 'float':
      return Number(term.value);
    case 'bits':
      return decode(Buffer.from((term.pattern.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)))).text;
    case 'map':
      return term.entries.map((pair) => pair.map(plain));
    case 'tuple':
    case 'list': {
      const items = term.items.map(plain);
      return isString(term) ? String.fromCodePoint(...items.map(Number)) : items;
    }
    default:
      return term.text;
  }
}

/** Reads a file of terms, as `file:consult/1` does. A file that is not there has none. */
export function consult(file: string): Config {
  const source = isFile(file) ? readText(file) : '';
  const lineAt = lineFinder(source);
  const config: Config = { terms: [], unreadable: [] };
  for (const { start, end, complete } of splitForms(source)) {
    const term = complete && readTerm(source.slice(start, end), []);
    if (term) config.terms.push(plain(term));
    else config.unreadable.push(lineAt(start) + 1);
  }
  return config;
}

export const listOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);

export const textOf = (value: Value | undefined): string | undefined =>
  typeof value === 'string' && value !== '' ? value : undefined;

export const textsOf = (value: Value | undefined): string[] => listOf(value).flatMap((item) => textOf(item) ?? []);

/** The entries of a property list. A bare atom stands for `{atom, true}`. */
export const pairsOf = (list: Value | undefined): [key: string, value: Value][] =>
  listOf(list).map((item) => (Array.isArray(item) ? [String(item[0]), item[1] ?? []] : [String(item), 'true']));

/** Looks up a key in a property list, and each further key in the value of the one before. */
export const property = (list: Value | undefined, ...keys: string[]): Value | undefined =>
  keys.reduce((within, key) => pairsOf(within).find(([name]) => name === key)?.[1], list);
