import type { Rule } from '../comparison.ts';

/** A number as the shell writes it, and a small one without its exponent too. */
function spellingsOf(text: string): string[] {
  const [, sign, digits, exponent] = /^(-?)([\d.]+)e-(\d+)$/.exec(text) ?? [];
  return digits ? [text, `${sign}0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`] : [text];
}

/** After digits, a `...` stands for more digits: never for a point or an exponent. */
export const digits: Rule = (written, real) => {
  if (written.kind !== 'digits') return undefined;
  const [before = '', after = ''] = written.value.split(/\.\.\.(?!\.)/);
  const pattern = new RegExp(`^${before.replace('.', '\\.')}\\d+${after.replace('+', '')}$`);
  return real.kind === written.of && spellingsOf(real.text).some((text) => pattern.test(text));
};
