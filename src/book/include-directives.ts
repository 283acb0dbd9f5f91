// mdBook's `{{#include PATH}}`, `PATH:ANCHOR`, `PATH:LINE` and `PATH:FIRST:LAST`.
import { dirname, resolve } from 'node:path';
import type { Nodes, Root } from 'mdast';
import { findNode } from '../gfm.ts';
import type { IncludeTarget } from './include.ts';

export interface Directive {
  /** The index of its line, and where in that line it starts and ends. */
  row: number;
  start: number;
  end: number;
  argument: string;
  /** It has a backslash before it, and so is only text. */
  isEscaped: boolean;
}

const pattern = /(\\?)\{\{[ \t]*#include[ \t]+([^}\n]*[^}\s])[ \t]*\}\}/g;

export const directivesIn = (text: string): Directive[] =>
  text.split('\n').flatMap((line, row) =>
    [...line.matchAll(pattern)].map(({ 0: whole, 1: backslash, 2: argument = '', index: start }) => ({
      row,
      start,
      end: start + whole.length,
      argument,
      isEscaped: backslash !== '',
    })),
  );

/** Those of a page that are in no code and in no comment. A code block fills in its own. */
export function directivesInProse(tree: Root, text: string): Directive[] {
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return directivesIn(text).filter(({ row, start, isEscaped }) => {
    const offset = (lineStarts[row] ?? 0) + start;
    const hides = ({ type, position }: Nodes): boolean => {
      const [from = 0, to = 0] = [position?.start.offset, position?.end.offset];
      if (offset < from || offset >= to) return false;
      return (
        type === 'code' || type === 'inlineCode' || (type === 'html' && /<!--(?!.*-->)/s.test(text.slice(from, offset)))
      );
    };
    return !isEscaped && !findNode(tree, hides);
  });
}

export function directiveTarget({ argument }: Directive, from: string): IncludeTarget {
  const [, path = '', part = ''] = /^([^:]*):?(.*)$/.exec(argument) ?? [];
  const file = resolve(dirname(from), path);
  if (part === '' || part === ':') return { file, path };
  const [isRange, first, last = first] = /^(\d*)(?::(\d*))?$/.exec(part) ?? [];
  if (!isRange) return { file, path, name: part };
  return { file, path, range: [Number(first || 1), last ? Number(last) : Number.POSITIVE_INFINITY] };
}
