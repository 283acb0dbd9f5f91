import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ErlbookError, notice, type Problem, warning } from '../results.ts';
import { decodeMixed, encodeMixed, holdsUtf8, type MixedLine, strayBytes } from './stray-bytes.ts';

export const maxFileSize = 20 * 1024 * 1024;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** A file's text with its own line ends, and what it takes to write it back as it was. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
  /** In UTF-8 with stray bytes: the lines whose bytes `encode` must keep. */
  mixedLines?: MixedLine[];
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

const fromWindows = (bytes: Buffer): string => iconv().decode(bytes, 'windows-1252');

function decodeWithMark(bytes: Buffer): Omit<Decoded, 'byteOrderMark'> {
  const wide = utf16(bytes);
  if (wide) return { text: iconv().decode(bytes, wide, { stripBOM: false }), encoding: wide };
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: 'utf-8' };
  if (!holdsUtf8(bytes)) return { text: fromWindows(bytes), encoding: 'windows-1252' };
  // Stray bytes are mostly pasted from Windows.
  const { text, lines } = decodeMixed(bytes, fromWindows);
  return { text, encoding: 'utf-8', mixedLines: lines };
}

export function decode(bytes: Buffer): Decoded {
  const { text, ...rest } = decodeWithMark(bytes);
  const byteOrderMark = text.startsWith('\ufeff');
  return { ...rest, text: byteOrderMark ? text.slice(1) : text, byteOrderMark };
}

/** The bytes of a text, or undefined if its encoding has no code for one of its characters. */
export function encode({ text, encoding, byteOrderMark, mixedLines }: Decoded): Buffer | undefined {
  const marked = byteOrderMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return mixedLines ? encodeMixed(marked, mixedLines) : Buffer.from(marked);
  const bytes = iconv().encode(marked, encoding);
  return iconv().decode(bytes, encoding, { stripBOM: false }) === marked ? bytes : undefined;
}

export const withUnixLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Names the first byte whose meaning was a guess. */
function guesses(file: string, bytes: Buffer, { encoding, mixedLines }: Decoded): Problem[] {
  const [first, ...others] = mixedLines || encoding === 'windows-1252' ? strayBytes(bytes) : [];
  if (!first) return [];
  const place = { file, line: first.line };
  const fault = `the byte ${first.name} is not UTF-8`;
  const reading = fromWindows(Buffer.of(first.byte));
  if (!mixedLines)
    return [
      notice(place, `${fault}, so the file is read as Windows-1252, where it is "${reading}". Save it as UTF-8.`),
    ];
  const more = others.length > 0 ? ` The file has ${others.length} more, the next on line ${others[0]?.line}.` : '';
  return [warning(place, `${fault}, unlike the rest of the file, and is read as "${reading}". Type it again.${more}`)];
}

/** The text of a file in any of the encodings that people save, with `\n` for every line end, and any doubt of it. */
export function readTextAndProblems(file: string): { text: string; problems: Problem[] } {
  if (statSync(file).size > maxFileSize) {
    throw new ErlbookError('the file is larger than 20 MB. Split it into several.', { file, line: 1 });
  }
  const bytes = readFileSync(file);
  const decoded = decode(bytes);
  return { text: withUnixLineEnds(decoded.text), problems: guesses(file, bytes, decoded) };
}

export const readText = (file: string): string => readTextAndProblems(file).text;
