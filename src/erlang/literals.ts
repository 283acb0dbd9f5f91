const namedEscapes: Record<string, string> = {
  b: '\b',
  d: '\x7f',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  s: ' ',
  t: '\t',
  v: '\v',
};

function unescaped(text: string): string {
  const sequence = /\\(?:([0-7]{1,3})|x\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|\^(.)|(.))/gsu;
  return text.replace(sequence, (whole, octal, long, short, control, other) => {
    if (other) return namedEscapes[other] ?? other;
    if (control) return control === '?' ? '\x7f' : String.fromCharCode(control.charCodeAt(0) & 31);
    const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(long ?? short, 16);
    return code > 0x10ffff ? whole : String.fromCodePoint(code);
  });
}

export const atomName = (text: string): string => (text.startsWith("'") ? unescaped(text.slice(1, -1)) : text);

export const charCode = (text: string): number => unescaped(text.slice(1)).codePointAt(0) ?? 0;

/** The characters of a string or sigil, and whether it makes a UTF-8 binary of them. */
export function stringValue(text: string): { characters: string; binary: boolean } {
  const sigil = /^~[a-zA-Z]*/.exec(text)?.[0] ?? '';
  const quoted = text.slice(sigil.length);
  const binary = ['~', '~b', '~B'].includes(sigil);
  if (!/^"{3,}\s*\n/.test(quoted)) {
    const content = quoted.slice(1, -1);
    return { characters: /[A-Z]/.test(sigil) ? content : unescaped(content), binary };
  }
  const lines = quoted.split('\n').slice(1);
  const indentation = lines.pop()?.indexOf('"');
  const content = lines.map((line) => line.slice(indentation)).join('\n');
  return { characters: /[a-z]/.test(sigil) ? unescaped(content) : content, binary };
}

function inBase(digits: string, base: number): bigint | undefined {
  let value = 0n;
  for (const digit of digits) {
    const worth = Number.parseInt(digit, 36);
    if (base > 36 || worth >= base) return undefined;
    value = value * BigInt(base) + BigInt(worth);
  }
  return value;
}

export function integerValue(text: string): bigint | undefined {
  const [base = '', digits] = text.replaceAll('_', '').split('#');
  return digits === undefined ? BigInt(base) : inBase(digits, Number(base));
}

/** More decimal places than any float has, or any point halfway between two. */
const places = 1100;

/** The float that is nearest to a fraction. */
function nearestFloat(numerator: bigint, denominator: bigint): number {
  const scaled = numerator * 10n ** BigInt(places);
  return Number(`${scaled / denominator}${scaled % denominator === 0n ? 0 : 1}e-${places + 1}`);
}

function basedFloat(base: number, digits: string, exponent: number): number | undefined {
  const [whole = '', fraction = ''] = digits.split('.');
  const mantissa = inBase(whole + fraction, base);
  if (mantissa === undefined || base < 2 || Math.abs(exponent) > places) return undefined;
  const power = exponent - fraction.length;
  const scale = BigInt(base) ** BigInt(Math.abs(power));
  return power < 0 ? nearestFloat(mantissa, scale) : Number(mantissa * scale);
}

export function floatValue(text: string): number | undefined {
  const [base = '', digits, exponent = 'e0'] = text.replaceAll('_', '').split('#');
  const value = digits === undefined ? Number(base) : basedFloat(Number(base), digits, Number(exponent.slice(1)));
  return Number.isFinite(value) ? value : undefined;
}
