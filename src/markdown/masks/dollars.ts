// `$$...$$`, masked as a code span. In Erlang `$$` is a character, so not every pair of them holds a formula.
import type { Nodes } from 'mdast';
import { eachParent, mapChildren } from '../nodes.ts';
import type { Mask, MaskedSyntax } from './masked-syntax.ts';

interface Dollars extends Mask {
  tex: string;
  isDisplay: boolean;
}

/** As in TeX, a formula has no blank line. Nor does it reach across code or a heading. */
const pair =
  /\$\$(?<![\\$`]\$\$)(?=((?:\\[^`\n]|\\(?=\n)|\{\$|\$(?!\$)|[^\\$`\n]|\n(?![ \t>]*(?:\n|~~~|#)))+?)\$\$(?![$`]))/g;
const lineStart = /^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t]))*[ \t]*$/;

/** In a sentence, `[$$, $a, $$]` and `write $$ or $$` are about the character. */
function isFormulaInSentence(tex: string): boolean {
  if (/^\s*[,;.:)\]}'"]|[,;]\s*$|\n[ \t>]*(?:[-+*]|\d+[.)]) /.test(tex)) return false;
  if (/\\[a-zA-Z]{2}|[\w)}]\^|\w_[{\d]/.test(tex)) return true;
  if (/^ *\w+ [-+*/=<>] [^$]*$/.test(tex)) return true;
  const isSpaced = /^\s|\s$/.test(tex);
  return !tex.includes('$') && !(isSpaced && /^\s*\||\p{L}{3}|\b(?:or|is|to|as|in)\b/u.test(tex));
}

function find(text: string): Dollars[] {
  const found: Dollars[] = [];
  let end = 0;
  for (const { index: offset, 1: inner = '' } of text.matchAll(pair)) {
    if (offset < end || !/[\p{L}\p{N}\\]/u.test(inner)) continue;
    const closed = offset + inner.length + 4;
    const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
    const standsAlone = lineStart.test(before) && /^[ \t]*(?:\n|$)/.test(text.slice(closed, closed + 80));
    const opensSentence = /^ +\p{L}{2,} [\p{L}\d]/u.test(inner);
    const isDisplay = (standsAlone && !opensSentence) || /^[ \t]*\n.*\n[ \t>]*$/s.test(inner);
    if (!isDisplay && !isFormulaInSentence(inner)) continue;

    const quotes = /^[^\p{L}$]*/u.exec(before)?.[0].replace(/[^>]/g, '').length;
    const margin = String.raw`\n(?:[ \t]*>){0,${quotes}}[ \t]*`;
    const filler = inner.replace(new RegExp(`(${margin})|[^\\n]`, 'g'), (_, kept) => kept ?? 'x');
    const tex = inner.replace(new RegExp(margin, 'g'), '\n').trim();
    found.push({ offset, text: `\`\`${filler}\`\``, tex, isDisplay });
    end = closed;
  }
  return found;
}

function maskFinder(masks: Dollars[]): (node: Nodes) => Dollars | undefined {
  const byRange = new Map(masks.map((mask) => [`${mask.offset} ${mask.offset + mask.text.length}`, mask]));
  return ({ type, position }) =>
    type === 'inlineCode' ? byRange.get(`${position?.start.offset} ${position?.end.offset}`) : undefined;
}

export const dollars: MaskedSyntax<Dollars> = {
  find,

  confirm(tree, masks) {
    const maskOf = maskFinder(masks);
    const seen = new Set<Dollars | undefined>();
    eachParent(tree, ({ children }) => {
      for (const child of children) seen.add(maskOf(child));
    });
    return masks.filter((mask) => seen.has(mask));
  },

  unmask(tree, masks) {
    const maskOf = maskFinder(masks);
    eachParent(tree, (parent) =>
      mapChildren(parent, (child) => {
        const mask = maskOf(child);
        return mask ? { type: 'formula', value: mask.tex, isDisplay: mask.isDisplay, position: child.position } : child;
      }),
    );
  },
};
