import { desugar } from '../../erlang/desugar.ts';
import { arityAt, ErlangSyntaxError, findGroups } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';

function withoutInfix(code: string): string {
  try {
    return desugar(code);
  } catch (cause) {
    if (cause instanceof ErlangSyntaxError) return code;
    throw cause;
  }
}

/** The functions that an expression calls or takes as funs, each as `module:name/arity`. */
export function callsIn(expression: string): string[] {
  const tokens = codeTokens(withoutInfix(expression));
  const groups = findGroups(tokens);
  return tokens.flatMap(({ kind, text }, index) => {
    const isRemote = tokens[index - 1]?.text === ':';
    const module = isRemote ? tokens[index - 2] : { kind: 'atom', text: 'erlang' };
    if (kind !== 'atom' || module?.kind !== 'atom') return [];
    const isFun = tokens[index - (isRemote ? 3 : 1)]?.text === 'fun' && tokens[index + 1]?.text === '/';
    const arity = isFun ? tokens[index + 2]?.text : arityAt(tokens, groups, index + 1);
    return arity === undefined ? [] : `${atomName(module.text)}:${atomName(text)}/${arity}`;
  });
}
