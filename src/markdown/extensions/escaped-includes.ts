import { extension } from '../context.ts';
import { eachParent } from '../nodes.ts';

/** A code span includes nothing, but mdBook's authors must write `\{{#include}}` in one too. */
export const remarkEscapedIncludes = extension((tree, { body }) => {
  if (!body.includes('\\{{')) return;
  eachParent(tree, ({ children }) => {
    for (const child of children)
      if (child.type === 'inlineCode') child.value = child.value.replace(/\\(?=\{\{ *#include\b)/g, '');
  });
});
