// Erlang's external term format, for the terms that the wire carries. Objects are maps with atom keys, and strings
// are binaries. Coming back, atoms are strings too, except true, false and undefined; {bytes, Binary} is a Buffer.

const tags = {
  version: 131,
  float: 70,
  smallInteger: 97,
  integer: 98,
  latin1Atom: 100,
  smallTuple: 104,
  nil: 106,
  byteList: 107,
  list: 108,
  binary: 109,
  smallBig: 110,
  map: 116,
  atom: 118,
  smallAtom: 119,
};

// Both ways work on strings with a character for each byte. Buffer's methods cost more than a prompt's few bytes do.

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

const header = (tag: number, value: number): string =>
  String.fromCharCode(tag, value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255);

const binary = (bytes: string): string => header(tags.binary, bytes.length) + bytes;

const atomOf = (name: string): string => String.fromCharCode(tags.smallAtom, name.length) + name;

function bytesOf(value: unknown): string {
  if (typeof value === 'string') return binary(isAscii(value) ? value : Buffer.from(value).toString('latin1'));
  if (typeof value === 'number') return header(tags.integer, Math.min(Math.round(value), 2 ** 31 - 1));
  if (typeof value !== 'object' || value === null) return atomOf(String(value ?? undefined));
  if (Buffer.isBuffer(value)) return binary(value.toString('latin1'));
  if (Array.isArray(value)) {
    const items = value.length > 0 ? header(tags.list, value.length) + value.map(bytesOf).join('') : '';
    return items + String.fromCharCode(tags.nil);
  }
  const keys = Object.keys(value) as (keyof typeof value)[];
  return keys.reduce((bytes, key) => bytes + atomOf(key) + bytesOf(value[key]), header(tags.map, keys.length));
}

export const encodeTerm = (term: unknown): Buffer =>
  Buffer.from(String.fromCharCode(tags.version) + bytesOf(term), 'latin1');

const specialAtoms = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['undefined', undefined],
]);

export function decodeTerm(buffer: Buffer): unknown {
  const characters = buffer.toString('latin1');
  let at = 1;
  const skip = (length: number): number => {
    at += length;
    return at - length;
  };
  const count = (width: number): number => (width === 0 ? 0 : count(width - 1) * 256 + characters.charCodeAt(at++));
  const bytes = (length: number): Buffer => buffer.subarray(skip(length), at);
  const latin1 = (length: number): string => characters.slice(skip(length), at);
  const text = (length: number): string => {
    const plain = latin1(length);
    return isAscii(plain) ? plain : buffer.toString('utf8', at - length, at);
  };
  const atom = (name: string): unknown => (specialAtoms.has(name) ? specialAtoms.get(name) : name);
  const several = (length: number): unknown[] => Array.from({ length }, read);

  function read(): unknown {
    const tag = count(1);
    switch (tag) {
      case tags.smallInteger:
        return count(1);
      case tags.integer:
        return buffer.readInt32BE(skip(4));
      case tags.smallBig: {
        const [length, sign] = [count(1), count(1) ? -1 : 1];
        return sign * bytes(length).reduceRight((value, byte) => value * 256 + byte, 0);
      }
      case tags.float:
        return buffer.readDoubleBE(skip(8));
      case tags.latin1Atom:
        return atom(latin1(count(2)));
      case tags.atom:
        return atom(text(count(2)));
      case tags.smallAtom:
        return atom(text(count(1)));
      case tags.binary:
        return text(count(4));
      case tags.nil:
        return [];
      case tags.byteList:
        return [...bytes(count(2))];
      case tags.list:
        return several(count(4) + 1).slice(0, -1);
      case tags.smallTuple: {
        if (count(1) !== 2 || read() !== 'bytes' || count(1) !== tags.binary) break;
        return Buffer.from(bytes(count(4)));
      }
      case tags.map: {
        const map: Record<string, unknown> = {};
        for (let left = count(4); left > 0; left--) map[String(read())] = read();
        return map;
      }
    }
    throw new Error(`The VM sent a term that the wire does not carry (tag ${tag}).`);
  }

  return read();
}
