import type { Code } from 'mdast';
import { isFile } from '../../book/paths.ts';
import { ownMermaidOf } from '../../book/settings.ts';
import { notice } from '../../results.ts';
import { extension } from '../context.ts';
import { eachParent, mapChildren, shownLanguage } from '../nodes.ts';

/** Marks `mermaid` fences for the browser to draw. Until it has, and in every other format, they are code blocks. */
export const remarkDiagrams = extension(async (tree, { blocks, settings, needs, placeOf, problems }) => {
  if (!blocks.some(({ language }) => language === 'mermaid')) return;
  const sources: Code[] = [];
  eachParent(tree, (parent) =>
    mapChildren(parent, (child) => {
      if (child.type !== 'code' || shownLanguage(child) !== 'mermaid') return child;
      sources.push(child);
      return { type: 'diagram', children: [child], data: { hName: 'div', hProperties: { className: ['diagram'] } } };
    }),
  );
  if (sources.length === 0) return;
  needs.add('diagrams');

  // A book's own Mermaid may know more than erlbook's, and is not to be run by a build.
  if (isFile(ownMermaidOf(settings))) return;
  const { diagramFault } = await import('../mermaid.ts');
  for (const source of sources) {
    const fault = await diagramFault(source.value);
    if (fault) problems.push(notice(placeOf(source), `this diagram cannot be drawn. ${fault}`));
  }
});
