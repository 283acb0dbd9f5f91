import { arityAt, findGroups } from '../../erlang/groups.ts';
import { codeTokens } from '../../erlang/lexer.ts';
import { atomName } from '../../erlang/literals.ts';
import { notice } from '../../results.ts';
import { extension } from '../context.ts';
import { References } from '../references.ts';

/** The types of other modules that a declaration names. The compiler sees to its local ones. */
function remoteTypesIn(declaration: string): { module: string; name: string; arity: number }[] {
  const tokens = codeTokens(declaration);
  const groups = findGroups(tokens);
  return tokens.flatMap((module, index) => {
    const [colon, name] = [tokens[index + 1], tokens[index + 2]];
    const isSubject = tokens[index - 2]?.text === '-';
    if (module.kind !== 'atom' || colon?.text !== ':' || name?.kind !== 'atom' || isSubject) return [];
    const arity = arityAt(tokens, groups, index + 3);
    return arity === undefined ? [] : { module: atomName(module.text), name: atomName(name.text), arity };
  });
}

/** Gives a notice, once in a module's page, for each type in its specs that cannot be linked. */
export const remarkDeclaredTypes = extension((tree, { page, book, placeOf, problems }) => {
  if (!page.module?.source) return;
  const references = new References(page, book);
  const told = new Set<string>();
  for (const node of tree.children) {
    if (node.type !== 'code' || !node.data?.view?.declaration) continue;
    for (const { module, name, arity } of remoteTypesIn(node.value)) {
      const found = references.entry('t:', module, name, arity);
      if (found && 'href' in found) continue;
      const fault = found?.missing ?? `${module} is neither in this book nor in OTP or a built dependency`;
      const remedy = found
        ? 'Correct the name, or export and show the type'
        : 'Correct the name, or build the dependency';
      if (!told.has(fault))
        problems.push(notice(placeOf(node), `${fault}, so ${module}:${name}() is not linked. ${remedy}.`));
      told.add(fault);
    }
  }
});
