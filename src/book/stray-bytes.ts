import { isUtf8 } from 'node:buffer';

/** A line of a file that is UTF-8 but for a few bytes. */
export interface MixedLine {
  text: string;
  bytes: Buffer;
}

/** Splits a text so that its lines and their ends alternate. */
const pieces = (text: string): string[] => text.split(/(\r\n?|\n)/);

// These patterns are for bytes, held one to a character.
const sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const sequenceOrByte = new RegExp(`${sequence.source}|[\\x80-\\xff]`, 'g');
// In Windows-1252, an accented letter that ends a quotation or a phrase is valid UTF-8 by chance.
const byChance = /^[^\xc2\xc3\xe2][\x85\x91-\x94\x96\x97\x99\xa0\xab\xae\xbb]+$/;

const bytesOf = (raw: string): Buffer => Buffer.from(raw, 'latin1');

/** Whether bytes that are not all UTF-8 hold characters that surely are. */
export const holdsUtf8 = (bytes: Buffer): boolean =>
  bytes
    .toString('latin1')
    .match(sequence)
    ?.some((raw) => !byChance.test(raw) && isUtf8(bytesOf(raw))) ?? false;

/** The bytes that are no part of a UTF-8 character, each with its line and a name such as `0x92`. */
export const strayBytes = (bytes: Buffer): { byte: number; name: string; line: number }[] =>
  pieces(bytes.toString('latin1')).flatMap((piece, index) =>
    (piece.match(sequenceOrByte) ?? [])
      .filter((raw) => !isUtf8(bytesOf(raw)))
      .map((raw) => raw.charCodeAt(0))
      .map((byte) => ({ byte, name: `0x${byte.toString(16).toUpperCase()}`, line: index / 2 + 1 })),
  );

/** Reads UTF-8, and leaves the other bytes to `readStray`. The lines that it gives let `encodeMixed` undo it. */
export function decodeMixed(bytes: Buffer, readStray: (stray: Buffer) => string): { text: string; lines: MixedLine[] } {
  const read = (part: Buffer): string => (isUtf8(part) ? part.toString() : readStray(part));
  const lines = pieces(bytes.toString('latin1')).map((piece) => ({
    text: piece.replace(sequenceOrByte, (raw) => read(bytesOf(raw))),
    bytes: bytesOf(piece),
  }));
  const mixed = new Set(lines.filter((line) => !isUtf8(line.bytes)).map(({ text }) => text));
  return { text: lines.map(({ text }) => text).join(''), lines: lines.filter(({ text }) => mixed.has(text)) };
}

/** Writes UTF-8, except that the given lines keep their bytes, wherever they now stand. */
export function encodeMixed(text: string, lines: MixedLine[]): Buffer {
  const left = [...lines];
  return Buffer.concat(
    pieces(text).map((piece) => {
      const index = left.findIndex((line) => line.text === piece);
      const [kept] = index < 0 ? [] : left.splice(index, 1);
      return kept?.bytes ?? Buffer.from(piece);
    }),
  );
}
