import type { Way } from './mender.ts';

/** The real number, with as many digits as were written before the `...`. */
export const digits: Way = (written, real) => {
  if (written.kind !== 'digits' || real.kind !== written.of) return undefined;
  const [mantissa = '', exponent] = real.text.split('e');
  const length = Math.max(written.value.indexOf('...'), mantissa.indexOf('.') + 2);
  return length < mantissa.length ? `${mantissa.slice(0, length)}...${exponent ? `e${exponent}` : ''}` : undefined;
};
