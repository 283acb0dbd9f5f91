import type { Nodes, Root } from 'mdast';
import { findNode } from '../../gfm.ts';
import { notice } from '../../results.ts';
import { extension } from '../context.ts';
import { foreignSyntaxes } from '../foreign-syntaxes.ts';

const spans = ({ position }: Nodes, offset: number): boolean =>
  (position?.start.offset ?? 0) <= offset && offset < (position?.end.offset ?? 0);

/** The nodes whose source a reader sees, in some form. */
function leavesOf(tree: Root): Nodes[] {
  const leaves: Nodes[] = [];
  findNode(tree, (node) => {
    if (node.type === 'text' || node.type === 'html' || node.type === 'code') leaves.push(node);
    return false;
  });
  return leaves;
}

/** Whether some source is published as it stands: it is in no code, and no extension or plugin has taken it. */
function isShown(node: Nodes, written: string, body: string, offset: number): boolean {
  if (node.type === 'text') return node.value.includes(written.replace(/^\\/, '').slice(0, 2));
  const above = body.slice(node.position?.start.offset, offset);
  return node.type === 'html' && !/<(?:!--(?!.*-->)|(pre|code|script|style)\b(?!.*<\/\1))/is.test(above);
}

/** Reports what another tool would have understood, and erlbook publishes as it is written. */
export const remarkForeignSyntax = extension((tree, { body, placeOf, problems }) => {
  const reported = new Set<number>();
  let leaves: Nodes[] | undefined;
  for (const { pattern, what, remedy, isInCode } of foreignSyntaxes) {
    for (const { 0: written, index: offset } of body.matchAll(pattern)) {
      leaves ??= leavesOf(tree);
      const counts = (node: Nodes): boolean => (isInCode ? node.type === 'code' : isShown(node, written, body, offset));
      const node = body[offset - 1] === '\\' ? undefined : leaves.find((leaf) => spans(leaf, offset) && counts(leaf));
      const start = node?.position?.start;
      if (!start) continue;
      const line = start.line + body.slice(start.offset, offset).split('\n').length - 1;
      const shown = written.length > 40 ? `${written.slice(0, 40)}...` : written;
      const message = `${shown} looks like ${what}, and is published as it stands. ${remedy}`;
      if (!reported.has(line)) problems.push(notice(placeOf({ position: { start: { line } } }), message));
      reported.add(line);
    }
  }
});
