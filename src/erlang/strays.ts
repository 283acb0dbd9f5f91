import { scan } from './lexer.ts';

/** What word processors and web pages put in place of the characters that Erlang wants. */
const strays: Record<string, [name: string, remedy: string]> = {
  '\u00a0': ['a no-break space', 'Type a plain space'],
  '\u202f': ['a narrow no-break space', 'Type a plain space'],
  '\u2009': ['a thin space', 'Type a plain space'],
  '\u3000': ['an ideographic space', 'Type a plain space'],
  '\u200b': ['a zero-width space', 'Delete it'],
  '\ufeff': ['a byte-order mark', 'Delete it'],
  '\u00ad': ['a soft hyphen', 'Delete it'],
  '‘': ['a curly quote ‘', "Type '"],
  '’': ['a curly quote ’', "Type '"],
  '“': ['a curly quote “', 'Type "'],
  '”': ['a curly quote ”', 'Type "'],
  '„': ['a curly quote „', 'Type "'],
  '–': ['an en dash –', 'Type -'],
  '—': ['an em dash —', 'Type -'],
  '−': ['a minus sign −', 'Type -'],
  '→': ['an arrow →', 'Type ->'],
  '…': ['an ellipsis …', 'Type three full stops'],
};
const anyStray = new RegExp(`[${Object.keys(strays).join('')}]`);

/** The first such character outside strings and comments. */
export function findStray(source: string): { offset: number; message: string } | undefined {
  if (!anyStray.test(source)) return undefined;
  for (const token of scan(source)) {
    const match = token.kind === 'space' || token.kind === 'invalid' ? anyStray.exec(token.text) : null;
    if (!match) continue;
    const [name, remedy] = strays[match[0]] ?? [];
    const code = match[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    return { offset: token.start + match.index, message: `the code holds ${name} (U+${code}). ${remedy}.` };
  }
  return undefined;
}
