/** The type specifiers and size of one segment of a binary. */
export interface Layout {
  size: number | undefined;
  types: string[];
  unit: number | undefined;
}

const maxBits = 2 ** 26;

const ofBytes = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');

const inOrder = (bits: string, { types }: Layout): string => {
  if (!types.includes('little')) return bits;
  // The odd bits are the most significant, so they come last.
  const odd = bits.length % 8;
  return (bits.slice(odd).match(/.{8}/g) ?? []).reverse().join('') + bits.slice(0, odd);
};

const isBinary = ({ types }: Layout): boolean => types.includes('binary') || types.includes('bytes');
const isBitstring = ({ types }: Layout): boolean => types.includes('bitstring') || types.includes('bits');

function width(layout: Layout): number | undefined {
  const bits = (layout.size ?? (layout.types.includes('float') ? 64 : 8)) * (layout.unit ?? (isBinary(layout) ? 8 : 1));
  return bits <= maxBits ? bits : undefined;
}

function characterBits(code: number, layout: Layout): string | undefined {
  if (code < 0 || code > 0x10ffff) return undefined;
  const character = String.fromCodePoint(code);
  if (layout.types.includes('utf8')) return ofBytes(Buffer.from(character));
  if (layout.types.includes('utf32')) return inOrder(code.toString(2).padStart(32, '0'), layout);
  const units = Buffer.from(character, 'utf16le');
  return ofBytes(layout.types.includes('little') ? units : units.swap16());
}

export function floatBits(value: number, layout: Layout): string | undefined {
  const size = width({ ...layout, types: ['float'] });
  if (size !== 32 && size !== 64) return undefined;
  const bytes = Buffer.alloc(size / 8);
  if (size === 32) bytes.writeFloatBE(value);
  else bytes.writeDoubleBE(value);
  return inOrder(ofBytes(bytes), layout);
}

export function integerBits(value: bigint, layout: Layout): string | undefined {
  if (layout.types.some((type) => type.startsWith('utf'))) return characterBits(Number(value), layout);
  if (layout.types.includes('float')) return floatBits(Number(value), layout);
  const size = width(layout);
  if (size === undefined || isBinary(layout) || isBitstring(layout)) return undefined;
  return size === 0 ? '' : inOrder(BigInt.asUintN(size, value).toString(2).padStart(size, '0'), layout);
}

/** What a `_` with this layout stands for. */
export function holeBits(layout: Layout): string | undefined {
  if (layout.size === undefined && isBinary(layout)) return '+';
  if (layout.size === undefined && isBitstring(layout)) return '*';
  const size = width(layout);
  return size === undefined ? undefined : '?'.repeat(size);
}

export const utf8Bits = (text: string): string => ofBytes(Buffer.from(text));
