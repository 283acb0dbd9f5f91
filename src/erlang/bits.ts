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
const isCharacter = ({ types }: Layout): boolean => types.some((type) => type.startsWith('utf'));

function width(layout: Layout): number | undefined {
  const bits = (layout.size ?? (layout.types.includes('float') ? 64 : 8)) * (layout.unit ?? (isBinary(layout) ? 8 : 1));
  return bits <= maxBits ? bits : undefined;
}

function characterBits(code: number, layout: Layout): string | undefined {
  if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
  const character = String.fromCodePoint(code);
  if (layout.types.includes('utf8')) return ofBytes(Buffer.from(character));
  if (layout.types.includes('utf32')) return inOrder(code.toString(2).padStart(32, '0'), layout);
  const units = Buffer.from(character, 'utf16le');
  return ofBytes(layout.types.includes('little') ? units : units.swap16());
}

/** IEEE 754's 16-bit format, which Node 20 cannot write. */
function halfFloatBits(value: number): string | undefined {
  const size = Math.abs(value);
  const exponent = Math.max(-14, Math.floor(Math.log2(size)));
  const steps = size / 2 ** (exponent - 10);
  const rounded = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps);
  const code = (exponent + 14) * 1024 + rounded;
  const sign = value < 0 || Object.is(value, -0) ? '1' : '0';
  return code < 31 * 1024 ? sign + code.toString(2).padStart(15, '0') : undefined;
}

function wideFloatBits(value: number, size: number): string | undefined {
  const bytes = Buffer.alloc(8);
  if (size === 32 && Number.isFinite(Math.fround(value))) return ofBytes(bytes.subarray(0, bytes.writeFloatBE(value)));
  return size === 64 ? ofBytes(bytes.subarray(0, bytes.writeDoubleBE(value))) : undefined;
}

export function floatBits(value: number, layout: Layout): string | undefined {
  const size = layout.types.includes('float') ? width(layout) : undefined;
  const bits = size === 16 ? halfFloatBits(value) : wideFloatBits(value, size ?? 0);
  return bits && inOrder(bits, layout);
}

/** An integer that its segment cannot hold has no bits: the binary would not say what is written. */
export function integerBits(value: bigint, layout: Layout): string | undefined {
  if (isCharacter(layout)) return characterBits(Number(value), layout);
  if (layout.types.includes('float')) return floatBits(Number(value), layout);
  const size = width(layout);
  if (size === undefined || isBinary(layout) || isBitstring(layout)) return undefined;
  const held = layout.types.includes('signed') ? BigInt.asIntN(size, value) : BigInt.asUintN(size, value);
  if (held !== value) return undefined;
  return size === 0 ? '' : inOrder(BigInt.asUintN(size, value).toString(2).padStart(size, '0'), layout);
}

/** The bits of a binary that is itself a segment. */
export function innerBits(bits: string, layout: Layout): string | undefined {
  const fits = layout.size === undefined ? isBitstring(layout) || bits.length % 8 === 0 : bits.length === width(layout);
  return (isBinary(layout) || isBitstring(layout)) && /^[01]*$/.test(bits) && fits ? bits : undefined;
}

/** What a `_` with this layout stands for. */
export function holeBits(layout: Layout): string | undefined {
  if (layout.size === undefined && isBinary(layout)) return '+';
  if (layout.size === undefined && isBitstring(layout)) return '*';
  const size = isCharacter(layout) ? undefined : width(layout);
  return size === undefined ? undefined : '?'.repeat(size);
}

export const utf8Bits = (text: string): string => ofBytes(Buffer.from(text));
