import type { Nodes, Root } from 'mdast';
import { locate, type Page } from '../book/page.ts';
import { findNode } from '../gfm.ts';
import { notice, type Problem } from '../results.ts';
import type { ForeignSyntax } from './foreign-syntaxes.ts';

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
export function findForeignSyntax(syntaxes: ForeignSyntax[], tree: Root, body: string, page: Page): Problem[] {
  const problems: Problem[] = [];
  const reported = new Set<number>();
  let leaves: Nodes[] | undefined;
  for (const { pattern, what, remedy, isInCode, mayHideExamples } of syntaxes) {
    for (const { 0: written, index: offset } of body.matchAll(pattern)) {
      leaves ??= leavesOf(tree);
      const counts = (node: Nodes): boolean => (isInCode ? node.type === 'code' : isShown(node, written, body, offset));
      const node = body[offset - 1] === '\\' ? undefined : leaves.find((leaf) => spans(leaf, offset) && counts(leaf));
      const start = node?.position?.start;
      if (!start) continue;
      const line = start.line + body.slice(start.offset, offset).split('\n').length - 1;
      const shown = written.length > 40 ? `${written.slice(0, 40)}...` : written;
      const fate = `is published as it stands${mayHideExamples ? ', with any examples in it unchecked' : ''}`;
      const message = `${shown} looks like ${what}, and ${fate}. ${remedy}`;
      if (!reported.has(line)) problems.push(notice(locate(page, line), message));
      reported.add(line);
    }
  }
  return problems;
}
