import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ErlbookError } from '../results.ts';

export const maxFileSize = 20 * 1024 * 1024;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** A file's text with its own line ends, and what it takes to write it back as it was. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

// Loaded on demand, as most books are all UTF-8. Node 20's own decoder reads Windows-1252 as Latin-1.
const iconv = (): typeof import('iconv-lite') => createRequire(import.meta.url)('iconv-lite');

function utf16(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, the zero halves of ASCII characters give it away.
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(0) + zeros(1) <= sample.length / 16) return undefined;
  return zeros(1) > zeros(0) ? 'utf-16le' : 'utf-16be';
}

export function decode(bytes: Buffer): Decoded {
  const encoding = utf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const text = encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
  const byteOrderMark = text.startsWith('\ufeff');
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** The bytes of a text, or undefined if its encoding has no code for one of its characters. */
export function encode({ text, encoding, byteOrderMark }: Decoded): Buffer | undefined {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
  const bytes = iconv().encode(marked, encoding);
  return iconv().decode(bytes, encoding, { stripBOM: false }) === marked ? bytes : undefined;
}

export const withUnixLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The text of a file in any of the encodings that people save, with `\n` for every line end. */
export function readText(file: string): string {
  if (statSync(file).size > maxFileSize) {
    throw new ErlbookError('the file is larger than 20 MB. Split it into several.', { file, line: 1 });
  }
  return withUnixLineEnds(decode(readFileSync(file)).text);
}
