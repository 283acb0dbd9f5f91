import { scan } from '../../erlang/lexer.ts';
import { linesOf } from '../lines.ts';

/** Each comment, with the space before it. */
const commentsOf = (text: string): string[] =>
  [...scan(text)]
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => text.slice(text.slice(0, start).trimEnd().length, end));

/** New lines, followed by the comments of the written ones that they lack. */
export function withCommentsOf(written: string[], lines: string[]): string[] {
  const text = lines.join('\n');
  const kept = new Set(commentsOf(text).map((comment) => comment.trim()));
  const lost = commentsOf(written.join('\n')).filter((comment) => !kept.has(comment.trim()));
  const endsInComment = [...kept].some((comment) => text.endsWith(comment));
  const placed = lost.map((comment, at) =>
    comment.includes('\n') || (at === 0 && !endsInComment) ? comment : `\n${comment.trim()}`,
  );
  return linesOf(text + placed.join(''));
}
