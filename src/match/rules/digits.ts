import type { Rule } from '../comparison.ts';

/** A number as the shell writes it, and a small one without its exponent too. */
function spellingsOf(text: string): string[] {
  const [, sign, digits, exponent] = /^(-?)([\d.]+)e-(\d+)$/.exec(text) ?? [];
  return digits ? [text, `${sign}0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`] : [text];
}

/** After digits, a `...` stands for more digits: never for an exponent, nor for a part of a float before its point. */
export const digits: Rule = (written, real) => {
  if (written.kind !== 'digits') return undefined;
  const [before = '', after = ''] = written.value.split(/\.\.\.(?!\.)/);
  const lacksPoint = written.of === 'integer' && real.kind === 'float' && after === '';
  const start = lacksPoint ? `${before}.` : before;
  const pattern = new RegExp(`^${start.replace('.', '\\.')}\\d+${after.replace('+', '')}$`);
  return (lacksPoint || real.kind === written.of) && spellingsOf(real.text).some((text) => pattern.test(text));
};
