import { digest } from '../installation.ts';

function spell(value: unknown): string {
  if (typeof value === 'function') throw new TypeError('A function cannot be an input of a memo.');
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? JSON.stringify(value) : `${value}`;
  if (value instanceof Uint8Array) return digest(value);
  const parts = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  return `[${parts.map(spell)}]`;
}

// Many memos share an input, such as a page or the outline of the book.
const known = new WeakMap<object, string>();

function fingerprintOf(input: unknown): string {
  if (typeof input !== 'object' || input === null) return spell(input);
  const fingerprint = known.get(input) ?? digest(spell(input));
  known.set(input, fingerprint);
  return fingerprint;
}

/** A digest of some named inputs: plain data, maps, sets and bytes. An input must not change once it has been given. */
export const fingerprint = (inputs: object): string =>
  digest(...Object.entries(inputs).map(([name, input]) => `${name} ${fingerprintOf(input)}`));
