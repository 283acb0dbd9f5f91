import { codeTokens, type Token } from './lexer.ts';
import { atomName } from './literals.ts';

/** A module, an application or a header of an application that a text refers to. */
export interface Mention {
  kind: 'module' | 'application' | 'header';
  name: string;
}

/** The functions whose first argument is the name of one. */
const takers: [call: RegExp, kind: Mention['kind']][] = [
  [/^application:\w+\($/, 'application'],
  [/^code:(?:lib|priv)_dir\($/, 'application'],
  [/^code:(?:which|ensure_loaded|load_file)\($/, 'module'],
];

/** What some code calls, starts or includes by name. */
export function mentionsInCode(source: string): Mention[] {
  const tokens = codeTokens(source);
  const before = (index: number, count: number): string =>
    tokens
      .slice(Math.max(0, index - count), index)
      .map(({ text }) => text)
      .join('');

  function mentionAt({ kind, text }: Token, index: number): Mention | undefined {
    if (kind === 'atom' && tokens[index + 1]?.text === ':') return { kind: 'module', name: atomName(text) };
    if (tokens[index - 1]?.text !== '(') return undefined;
    if (kind === 'string' && before(index, 3) === '-include_lib(')
      return { kind: 'header', name: text.slice(1, text.indexOf('/')) };
    const named = kind === 'atom' && takers.find(([call]) => call.test(before(index, 4)))?.[1];
    return named ? { kind: named, name: atomName(text) } : undefined;
  }

  return tokens.map(mentionAt).filter((mention) => mention !== undefined);
}

/** How the shell, the compiler and the application controller say that they cannot find one. */
const complaints: [pattern: RegExp, kind: Mention['kind']][] = [
  [/undefined function (\w+):/g, 'module'],
  [/\{undef,\s*\[\{(\w+),/g, 'module'],
  [/undefined parse transform '(\w+)'/g, 'module'],
  [/behaviour (\w+) undefined/g, 'module'],
  [/no such file or directory",\s*"(\w+)\.app"/g, 'application'],
  [/can't find include lib "(\w+)\//g, 'header'],
];

/** What an answer or a message says is missing. */
export const mentionsInComplaint = (text: string): Mention[] =>
  complaints.flatMap(([pattern, kind]) => [...text.matchAll(pattern)].map(([, name = '']) => ({ kind, name })));
