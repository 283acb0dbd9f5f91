import { floatBits, holeBits, innerBits, integerBits, type Layout } from './bits.ts';
import { withDotsApart } from './dots.ts';
import { isString, type Term } from './term.ts';
import { must, type TermCursor } from './term-cursor.ts';

const typeNames = /^(?:integer|float|binary|bytes|bitstring|bits|utf8|utf16|utf32|signed|unsigned|big|little|unit)$/;

function readSize(cursor: TermCursor): number {
  const size = cursor.number();
  return Number(must(typeof size === 'bigint' && size >= 0n && size));
}

function readLayout(cursor: TermCursor): Layout {
  const layout: Layout = { size: cursor.take(':') ? readSize(cursor) : undefined, types: [], unit: undefined };
  if (!cursor.take('/')) return layout;
  do {
    const type = cursor.atom();
    must(typeNames.test(type));
    if (type === 'unit' && must(cursor.take(':'))) layout.unit = readSize(cursor);
    else layout.types.push(type);
  } while (cursor.take('-'));
  return layout;
}

function segmentBits(value: Term, layout: Layout): string | undefined {
  switch (value.kind) {
    case 'variable':
      return value.bound ? segmentBits(value.bound, layout) : holeBits(layout);
    case 'any':
      return holeBits(layout);
    case 'integer':
      return integerBits(BigInt(value.value), layout);
    case 'float':
      return floatBits(Number(value.value), layout);
    case 'bits':
      return innerBits(value.pattern, layout);
    default:
      return undefined;
  }
}

/** The pattern of the binary whose `<<` has been read. `readValue` reads what stands before a segment's size. */
export function readBits(cursor: TermCursor, readValue: () => Term): string {
  // In the middle, elements are whole bytes, so that what follows is not found astride two of them.
  const more = (endsSegment: boolean): string =>
    endsSegment && (cursor.isAt('>>') || !cursor.upcoming) ? '?*' : `${'?'.repeat(8)}+`;
  const segment = (): string => {
    const value = readValue();
    if (value.kind === 'more') return more(true);
    const values = isString(value) && 'items' in value ? value.items : (withDotsApart(value) ?? [value]);
    const layout = readLayout(cursor);
    const bitsOf = (each: Term): string =>
      each.kind === 'more' ? more(each === values.at(-1)) : must(segmentBits(each, layout));
    return values.map(bitsOf).join('');
  };
  const pattern = cursor.separated(segment, '>>').join('');
  cursor.close('>>');
  return pattern;
}
