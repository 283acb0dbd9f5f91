import { extension } from '../context.ts';
import { findForeignSyntax } from '../find-foreign-syntax.ts';
import { foreignSyntaxes } from '../foreign-syntaxes.ts';

export const remarkForeignSyntax = extension((tree, { body, page, problems }) => {
  problems.push(...findForeignSyntax(foreignSyntaxes, tree, body, page));
});
