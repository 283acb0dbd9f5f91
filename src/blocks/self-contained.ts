import { codeTokens } from '../erlang/lexer.ts';

const pureModules = new Set(
  `array base64 binary dict gb_sets gb_trees io io_lib lists maps math orddict ordsets proplists queue re sets string
   unicode`.split(/\s+/),
);

const pureBifs =
  /^(?:is_\w+|\w+_to_\w+|\w*size|abs|ceil|element|error|exit|float|floor|hd|length|max|min|round|setelement|throw|tl|trunc)$/;

/** Whether the value of an input depends on nothing but its text and its variables. In doubt it does not. */
export function isSelfContained(input: string): boolean {
  const tokens = codeTokens(input);
  return tokens.every(({ kind, text }, at) => {
    const [previous, next] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
    if (['receive', '!', '?'].includes(text) || (text === '#' && next !== '{')) return false;
    if (kind !== 'atom' || previous === ':') return true;
    if (next === ':') return pureModules.has(text);
    return (next !== '(' && previous !== 'fun') || pureBifs.test(text);
  });
}
