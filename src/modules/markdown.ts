import { codeTokens } from '../erlang/lexer.ts';
import type { Place } from '../results.ts';
import { type Line, linesAt } from './model.ts';

/** A run of backticks that nothing in the text can close. */
const backticksFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

export function codeSpan(code: string): string {
  const text = code.replace(/\s*\n\s*/g, ' ').trim();
  const [ticks, padding] = [backticksFor(text, 1), /^`|`$/.test(text) ? ' ' : ''];
  return text && ticks + padding + text + padding + ticks;
}

export function fenced(code: Line[], info: string, opening: Place): Line[] {
  const fence = backticksFor(code.map(({ text }) => text).join('\n'), 3);
  return [...linesAt(opening, fence + info), ...code, ...linesAt(code.at(-1) ?? opening, fence)];
}

export const escapeText = (text: string): string =>
  text.replace(/[\\`*[\]<~|]|&(?=#?\w+;)|\{(?=:)|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&');

const percentEncoded = (char: string): string =>
  [...Buffer.from(char)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');

export const encodeFragment = (anchor: string): string => anchor.replace(/[^\w/:@.-]/gu, percentEncoded);

export const encodeAddress = (address: string): string => address.replace(/[\s()<>\\]/g, percentEncoded);

export const quotedAtom = (name: string): string =>
  /^[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*$/.test(name) && codeTokens(name)[0]?.kind === 'atom'
    ? name
    : `'${name.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`;
