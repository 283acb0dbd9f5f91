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

export function encodeTerm(term: unknown): Buffer {
  let buffer = Buffer.allocUnsafe(4096);
  let end = buffer.writeUInt8(tags.version);

  function header(tag: number, value: number, room = 0): void {
    if (end + room + 8 > buffer.length) buffer = Buffer.concat([buffer], 2 * (end + room + 8));
    buffer[end++] = tag;
    if (tag === tags.smallAtom) buffer[end++] = value;
    else if (tag !== tags.nil) end = buffer.writeInt32BE(value, end);
  }

  function text(value: string): void {
    const length = Buffer.byteLength(value);
    header(tags.binary, length, length);
    end += buffer.write(value, end);
  }

  /** Atoms are erlbook's own short names in ASCII, for which a call to Buffer's encoder costs more than a loop. */
  function atom(name: string): void {
    header(tags.smallAtom, name.length, name.length);
    for (let at = 0; at < name.length; at++) buffer[end++] = name.charCodeAt(at);
  }

  function write(value: unknown): void {
    if (typeof value === 'string') {
      text(value);
    } else if (typeof value === 'number') {
      header(tags.integer, Math.min(Math.round(value), 2 ** 31 - 1));
    } else if (typeof value !== 'object' || value === null) {
      atom(String(value ?? undefined));
    } else if (Buffer.isBuffer(value)) {
      header(tags.binary, value.length, value.length);
      end += value.copy(buffer, end);
    } else if (Array.isArray(value)) {
      if (value.length > 0) header(tags.list, value.length);
      value.forEach(write);
      header(tags.nil, 0);
    } else {
      const entries = Object.entries(value);
      header(tags.map, entries.length);
      for (const [key, entry] of entries) {
        atom(key);
        write(entry);
      }
    }
  }

  write(term);
  return buffer.subarray(0, end);
}

const specialAtoms = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['undefined', undefined],
]);

export function decodeTerm(buffer: Buffer): unknown {
  let at = 1;
  const skip = (length: number): number => {
    at += length;
    return at - length;
  };
  const count = (bytes: number): number => buffer.readUIntBE(skip(bytes), bytes);
  const bytes = (length: number): Buffer => buffer.subarray(skip(length), at);
  const text = (length: number, encoding?: 'latin1'): string => buffer.toString(encoding, skip(length), at);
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
        return atom(text(count(2), 'latin1'));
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
